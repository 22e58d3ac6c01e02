import fc from "fast-check";
import { erc20Abi, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { anyTypedValue } from "@/test/abi-arbitraries";
import { parsePastedAbi } from "./pasted-abi";
import { parseFunction, signatureOf } from "./signature";

test("a signature keeps its selector and its names", () => {
  const property = fc.property(anyTypedValue, ({ param }) => {
    const fn = { type: "function", name: "act", inputs: [{ ...param, name: "given" }], outputs: [] };
    expect(parseFunction(signatureOf(fn))).toMatchObject({
      selector: toFunctionSelector(fn),
      fn: { inputs: [{ name: "given" }] },
    });
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  "approve(address,uint)",
  "function approve (address spender,\n uint256 amount) external returns (bool);",
  "0x095EA7B3",
])("%s is approve", (text) => {
  expect(parseFunction(text).selector).toBe("0x095ea7b3");
});

test("an ABI is read however it is pasted", () => {
  const signatures = erc20Abi.filter(({ type }) => type === "function").map(signatureOf);
  const forms = [erc20Abi, { abi: erc20Abi }, { result: JSON.stringify(erc20Abi) }].map((form) =>
    JSON.stringify(form),
  );
  for (const text of [...forms, `\uFEFF${signatures.join("\r\n")}`])
    expect(parsePastedAbi(text).map(signatureOf)).toEqual(signatures);
  expect(() => parsePastedAbi("[{")).toThrow(/The ABI is not valid JSON/);
  expect(() => parsePastedAbi("a()\nb(")).toThrow(/Entry 2/);
});
