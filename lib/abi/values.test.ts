import fc from "fast-check";
import { decodeAbiParameters, encodeAbiParameters, parseAbiParameter } from "viem";
import { describe, expect, it } from "vitest";
import { isAmbitError } from "@/lib/model/errors";
import { anyTypedValue } from "@/test/abi-arbitraries";
import { formatValue, parseValue } from "./values";

const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const WIDE = 2n ** 200n + 1n;
const parse = (type, input) => parseValue(parseAbiParameter(`${type} x`), input);

describe("parseValue", () => {
  it.each([
    ["bool", " TRUE ", true],
    ["bool", "0", false],
    ["bool", false, false],
    ["uint256", `${WIDE}`, WIDE],
    ["uint256", "0XfF", 255n],
    ["uint256", '"007"', 7n],
    ["uint8", 255, 255n],
    ["int8", "-0x80", -128n],
    ["address", ` ${ADDRESS.toLowerCase()}\t`, ADDRESS],
    ["address", ADDRESS.toUpperCase(), ADDRESS],
    ["bytes", "0x", "0x"],
    ["bytes2", "0xABcd", "0xabcd"],
    ["string", ' "as typed" ', ' "as typed" '],
    ["string", "", ""],
    ["uint256[]", `[${WIDE}, '2', "3",]`, [WIDE, 2n, 3n]],
    ["uint256[]", " [ ] ", []],
    ["uint256[]", ["[1, 2]"], [1n, 2n]],
    ["address[]", `[${ADDRESS.toLowerCase()}]`, [ADDRESS]],
    ["bytes1[][]", "[[0x01,0x02],\n[]]", [["0x01", "0x02"], []]],
    ["string[]", `["a,b", 'it\\'s "so"', "[c]"]`, ["a,b", 'it\'s "so"', "[c]"]],
    ["string[]", ["[a]"], ["[a]"]],
    ["(bool a, uint256 b)", `["false", ${WIDE}]`, [false, WIDE]],
    ["(bool a, uint256 b)", '{"b": 1, "a": true}', [true, 1n]],
    ["(bool a, bytes b)", "(true, 0x01)", [true, "0x01"]],
    ["(bool a, uint8[] b)[]", [{ a: false, b: "[1]" }], [[false, [1n]]]],
  ])("reads a %s (case %#)", (type, input, value) => {
    expect(parse(type, input)).toEqual(value);
  });

  it.each([
    ["uint256", "1e18", 'x: "1e18" is not a whole number; write out every digit'],
    ["uint256", "1,000", "digits only"],
    ["uint256", "1.5", "not a whole number"],
    ["uint256", "ff", "not a whole number"],
    ["uint256", "", "no value"],
    ["uint256", 2 ** 53, "may have been rounded"],
    ["uint256", "-1", "does not fit"],
    ["uint8", "256", "does not fit"],
    ["int8", "128", "does not fit"],
    ["bool", "yes", "neither"],
    ["address", ADDRESS.replace("C5", "c5"), "wrong checksum"],
    ["address", [], "not a list"],
    ["bytes", "", "write 0x"],
    ["bytes", "0x123", "odd number"],
    ["bytes32", `0x${"00".repeat(31)}`, "needs 32 bytes, but there are 31"],
    ["string", "\ud800", "half of a character"],
    ["string[]", "[a,b]", "x[0]: expected text in quotes"],
    ["uint8[]", "[1,,2]", "expected a value at character 4"],
    ["uint8[]", "[1 2]", "x[0]"],
    ["uint8[]", "[1]]", "nothing more"],
    ["uint8[]", "[1", "the text ends"],
    ["uint8[]", "1,2", "in brackets"],
    ["uint8[]", "[".repeat(100_000), "nest more than"],
    ["uint8[2]", "[1]", "expected 2 items"],
    ["(uint8 a, uint8 b)[]", "[[1,2],[3,300]]", "x[1].b"],
    ["(uint8 a, uint8 b)", "[1]", "expected 2 fields (a, b)"],
    ["(uint8 a, uint8 b)", '{"a":1}', "x.b: no value"],
    ["(uint8 a)", '{"a":1,"c":2}', 'no field "c"'],
    ["(uint8 a)", '{"a":1,"a":2}', "given twice"],
  ])("refuses a bad %s (case %#)", (type, input, message) => {
    expect(() => parse(type, input)).toThrow(message);
  });

  it("reads back what formatValue writes, also from viem's decoded form", () => {
    const property = fc.property(anyTypedValue, ({ param, value }) => {
      const [decoded] = decodeAbiParameters([param], encodeAbiParameters([param], [value]));
      expect(parseValue(param, formatValue(param, value))).toEqual(value);
      expect(parseValue(param, formatValue(param, decoded))).toEqual(value);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("gives, for damaged text, either a clear error or a value that can be encoded", () => {
    const property = fc.property(
      anyTypedValue,
      fc.nat(),
      fc.constantFrom("", ..."[]{}\",'\\ -x9"),
      ({ param, value }, where, patch) => {
        const text = formatValue(param, value);
        const at = where % (text.length + 1);
        try {
          encodeAbiParameters([param], [parseValue(param, text.slice(0, at) + patch + text.slice(at + 1))]);
        } catch (error) {
          expect(isAmbitError(error), String(error)).toBe(true);
        }
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1_000 });
  });
});
