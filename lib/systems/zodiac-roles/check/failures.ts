import type { Hex } from "viem";
import { digitsAt, sizeOf } from "./calldata";
import type { Fault } from "./evaluate";
import type { FailedNode } from "./types";

const MOST_BYTES_SHOWN = 2_048n;
const OFFSET = "20".padStart(64, "0");

function givenTo({ step, span: { start, size } }: Fault, data: Hex): Hex | undefined {
  const isWholeCall = start === 0n;
  if (isWholeCall || size === 0n || size > MOST_BYTES_SHOWN || start + size > sizeOf(data)) return undefined;
  return `0x${step.inline ? "" : OFFSET}${digitsAt(data, start, size)}`;
}

export function failedNodes(fault: Fault, data: Hex): FailedNode[] {
  const { causes = [], item, left } = fault.detail;
  return [
    { node: fault.step.index, given: givenTo(fault, data), item, left: left?.toString() },
    ...causes.flatMap((cause) => failedNodes(cause, data)),
  ];
}
