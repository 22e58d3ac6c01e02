import type { Hex } from "viem";
import { ParamType } from "../conditions/model";
import { sizeOf, wordAt } from "./calldata";
import { add, type Budget, Revert } from "./halt";
import type { Layout } from "./program";

/** Where the contract takes a value to be. It reads only offsets and lengths, so this may lie past the end. */
export interface Span {
  start: bigint;
  size: bigint;
  parts: Span[];
}

/** Solidity refuses to allocate this many items. */
const UNALLOCATABLE = 2n ** 64n;
/** The memory for this many items costs over 30 billion gas. */
const UNAFFORDABLE = 2n ** 20n;

class Locator {
  constructor(
    private readonly data: Hex,
    private readonly budget: Budget,
  ) {}

  /** With a `count`, the one layout repeats. Parts are made one by one, since a count may be a lie. */
  sequence(start: bigint, layouts: readonly Layout[], count: number = layouts.length): Span {
    let head = 0n;
    let size = 0n;
    const parts: Span[] = [];
    while (parts.length < count) {
      this.budget.spend(1);
      const layout = layouts[parts.length % layouts.length] as Layout;
      const slot = add(start, head);
      const part = this.value(layout.inline ? slot : add(start, wordAt(this.data, slot)), layout);
      size = add(size, layout.inline ? part.size : add(part.size, 32n));
      head += layout.inline ? part.size : 32n;
      parts.push(part);
    }
    return { start, size, parts };
  }

  private value(start: bigint, { paramType, fields }: Layout): Span {
    switch (paramType) {
      case ParamType.Static:
        return { start, size: 32n, parts: [] };
      case ParamType.Dynamic:
        return { start, size: this.bytesSize(start), parts: [] };
      case ParamType.Tuple:
        return this.sequence(start, fields);
      case ParamType.Array:
        return this.list(start, fields[0] as Layout);
      case ParamType.Calldata:
      case ParamType.AbiEncoded: {
        // The fields are not held to the length of the bytes around them.
        const { parts } = this.sequence(add(start, paramType === ParamType.Calldata ? 36n : 32n), fields);
        return { start, size: this.bytesSize(start), parts };
      }
      default:
        return { start, size: 0n, parts: [] };
    }
  }

  private list(start: bigint, item: Layout): Span {
    const length = wordAt(this.data, start);
    if (length >= UNALLOCATABLE) throw new Revert("Panic", "a list claims an impossible length");
    if (length >= UNAFFORDABLE)
      throw new Revert(undefined, "a list claims so many items that the contract runs out of gas");
    const { size, parts } = this.sequence(start + 32n, [item], Number(length));
    return { start, size: add(size, 32n), parts };
  }

  private bytesSize(start: bigint): bigint {
    return add(32n, ((add(wordAt(this.data, start), 32n) - 1n) / 32n) * 32n);
  }
}

/** Finds every value before any is judged, so a bad offset reverts even where the condition is "anything". */
export function locateArguments(data: Hex, layout: Layout, budget: Budget): Span {
  return {
    start: 0n,
    size: sizeOf(data),
    parts: new Locator(data, budget).sequence(4n, layout.fields).parts,
  };
}
