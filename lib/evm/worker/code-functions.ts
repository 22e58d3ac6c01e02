import { contractInfo } from "evmole";
import type { CodeFunction } from "../types";
import type { Code } from "./bytes";

const listed = new WeakMap<Code, CodeFunction[]>();

/** The functions that the code's dispatcher has. */
export function functionsIn(code: Code): CodeFunction[] {
  const known = listed.get(code);
  if (known) return known;
  const { functions = [] } = contractInfo(code.hex, {
    selectors: true,
    arguments: true,
    stateMutability: true,
  });
  const found = functions.map(
    ({ selector, arguments: types = "", stateMutability = "" }): CodeFunction => ({
      selector: `0x${selector}`,
      arguments: types,
      isView: ["view", "pure"].includes(stateMutability),
    }),
  );
  listed.set(code, found);
  return found;
}
