import type { Hex } from "viem";
import type { SlotFormula } from "../guard-types";
import type { SlotPath } from "../types";
import { isAddressLike, toWord } from "../words";
import { bytesOf, hexOf, keccak } from "./bytes";
import type { Observer } from "./observer";

const LONGEST_PREIMAGE = 256n;
const MOST_PREIMAGES = 200_000;
const DEEPEST_PATH = 8;
/** The furthest that a struct's field or an array's element is taken to lie from its hash. */
const OFFSET_BITS = 20n;
const DECLARED_SLOTS = 4_096n;

/** Remembers what was hashed, and so can tell a mapping's keys from a slot. */
export class Preimages implements Observer {
  /** By the hash's upper bits, so that a slot near a hash finds it. */
  private readonly hashes = new Map<bigint, { hash: bigint; input: Hex }>();
  private hashing: Hex | undefined;

  constructor() {
    // Compilers hash the slot of an array ahead of time.
    for (let slot = 0n; slot < 256n; slot++)
      this.note(BigInt(hexOf(keccak(bytesOf(toWord(slot))))), toWord(slot));
  }

  readonly before: Observer["before"] = {
    KECCAK256: ({ stack, memory }) => {
      const [offset = 0n, size = 0n] = stack.peek(2);
      const mayBeSlot = size >= 32n && size <= LONGEST_PREIMAGE && this.hashes.size < MOST_PREIMAGES;
      this.hashing = mayBeSlot ? hexOf(memory.read(Number(offset), Number(size), true)) : undefined;
    },
  };

  readonly after: Observer["after"] = {
    KECCAK256: ({ stack }) => {
      if (this.hashing) this.note(stack.peek()[0] as bigint, this.hashing);
    },
  };

  private note(hash: bigint, input: Hex): void {
    this.hashes.set(hash >> OFFSET_BITS, { hash, input });
  }

  private near(slot: bigint): { hash: bigint; input: Hex } | undefined {
    const upper = slot >> OFFSET_BITS;
    return [this.hashes.get(upper), this.hashes.get(upper - 1n)].find((found) => found && found.hash <= slot);
  }

  private isSlot(word: Hex): boolean {
    return BigInt(word) < DECLARED_SLOTS || this.near(BigInt(word)) !== undefined;
  }

  /** The slot that a preimage extends, and its key. An array has no key. */
  private split(input: Hex): { parent: Hex; key: Hex | null } {
    const [first, last]: [Hex, Hex] = [`0x${input.slice(2, 66)}`, `0x${input.slice(-64)}`];
    if (input === first && this.isSlot(first)) return { parent: first, key: null };
    // Solady packs an address and a seed into one word.
    if (input === first && input.slice(42, 58) === "0".repeat(16))
      return { parent: toWord(BigInt(`0x${input.slice(42)}`)), key: toWord(BigInt(input.slice(0, 42))) };
    if (input === first) return { parent: first, key: null };
    // Vyper hashes the slot before the key, and Solidity after it.
    if (input.length === 130 && this.isSlot(first) && isAddressLike(last))
      return { parent: first, key: last };
    return { parent: last, key: input.slice(0, -64) as Hex };
  }

  formulaOf(word: string, depth: number = 0): SlotFormula {
    const digits = word.replace(/^0x/, "");
    const value = digits.length === 64 && depth < DEEPEST_PATH ? BigInt(`0x${digits}`) : 0n;
    const found = value < DECLARED_SLOTS ? undefined : this.near(value);
    if (!found) return digits;
    const parts = found.input.slice(2).match(/.{1,64}/g) ?? [];
    const hashOf = parts.map((part) => this.formulaOf(part, depth + 1));
    // Packed keys need not start at a word, so neighbouring digits are kept together.
    return {
      hashOf: hashOf.every((part) => typeof part === "string") ? [hashOf.join("")] : hashOf,
      offset: Number(value - found.hash),
    };
  }

  /** Whether these hex digits went into the slot's number. */
  mentions(slot: Hex, digits: string): boolean {
    const has = (formula: SlotFormula): boolean =>
      typeof formula === "string" ? formula.includes(digits) : formula.hashOf.some(has);
    return has(this.formulaOf(slot));
  }

  pathOf(slot: Hex, depth: number = 0): SlotPath {
    const found = depth < DEEPEST_PATH ? this.near(BigInt(slot)) : undefined;
    if (!found) return { root: slot, steps: [] };
    const { parent, key } = this.split(found.input);
    const { root, steps } = this.pathOf(parent, depth + 1);
    return { root, steps: [...steps, { key, offset: Number(BigInt(slot) - found.hash) }] };
  }
}
