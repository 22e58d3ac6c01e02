import { concat, type Hex, numberToHex } from "viem";

/** Runtime code built to exhaust an analysis. Each function writes, and then loops while its argument is not zero. */
export function endlessFunctions(count: number): Hex {
  const loopAt = numberToHex(5 + 11 * count + 1, { size: 2 });
  const dispatcher = Array.from({ length: count }, (_, index) =>
    concat(["0x8063", numberToHex(0x10000000 + index, { size: 4 }), "0x1461", loopAt, "0x57"]),
  );
  return concat(["0x5f3560e01c", ...dispatcher, "0x00", "0x5b60015f5d60043561", loopAt, "0x5700"]);
}
