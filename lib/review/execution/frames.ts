import type { Address } from "viem";
import type { Frame } from "@/lib/evm/types";

/** The frame's index and those of the frames around it, innermost first. */
export function ancestry(frames: Frame[], index: number): number[] {
  const indexes: number[] = [];
  for (let at: number | null | undefined = index; typeof at === "number"; at = frames[at]?.parent)
    indexes.push(at);
  return indexes;
}

/** The innermost call by one of `callers` in which the frame lies. */
export function enclosingCall(frames: Frame[], index: number, callers: Set<Address>): number | undefined {
  return ancestry(frames, index).find((at) => frames[at]?.kind === "call" && callers.has(frames[at].from));
}

/**
 * Whether the frame runs code that its contract was told to run, such as a library, rather than the contract's
 * own. A proxy's implementation is its own, also when it calls itself as in `multicall`.
 */
export function runsForeignCode(frames: Frame[], index: number): boolean {
  const frame = frames[index];
  if (frame?.kind !== "delegatecall" || frame.parent === null) return false;
  const isOwn = frame.isForwarded || frame.code === frame.to || frame.code === frames[frame.parent]?.code;
  return !isOwn || runsForeignCode(frames, frame.parent);
}
