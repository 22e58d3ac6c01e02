import { encodeFunctionData, erc20Abi, parseAbi } from "viem";
import { describe, expect, it } from "vitest";
import { checksumOf } from "./checksum";
import { importTxBuilder } from "./index";

const SAFE = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const TOKEN = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC";
const WIDE = 2n ** 100n + 1n;
const DATA = encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [SAFE, WIDE] });
const APPROVE = { to: TOKEN, value: "0", data: DATA, operation: 0 };

const approve = (changes = {}) => ({
  to: TOKEN,
  value: "0",
  data: null,
  contractMethod: {
    name: "approve",
    payable: false,
    inputs: [
      { name: "spender", type: "address" },
      { name: "amount", type: "uint256" },
    ],
  },
  contractInputsValues: { spender: SAFE, amount: `${WIDE}` },
  ...changes,
});
const withArgument = (input, value) =>
  approve({
    contractMethod: { name: "f", inputs: [{ name: "x", ...input }] },
    contractInputsValues: { x: value },
  });
const file = (changes = {}) =>
  JSON.stringify(
    {
      version: "1.0",
      chainId: "1",
      meta: { name: "Café", createdFromSafeAddress: SAFE },
      transactions: [approve()],
      ...changes,
    },
    null,
    2,
  );
const importCall = (call) => importTxBuilder(file({ transactions: [approve(), call] }));

describe("a file", () => {
  const expected = {
    chainId: 1,
    safe: SAFE,
    title: "Café",
    calls: [APPROVE],
    notes: [],
    signatures: ["function approve(address spender, uint256 amount)"],
  };

  it.each([
    ["as the Builder writes it", file()],
    ["with a number for its chain and no version", file({ chainId: 1, version: undefined })],
    ["with a padded, lower-case Safe", file().replace(SAFE, `${SAFE.toLowerCase()} `)],
    ["with the Safe's key misspelt", file().replace("createdFrom", "createFrom")],
    [
      "with the Safe at the top",
      file({ meta: { name: "Café", checksum: "" }, createdFromSafeAddress: SAFE }),
    ],
    [
      "with a bare wide integer",
      file().replace(`"${WIDE}"`, `${WIDE}`),
      [expect.stringContaining("not in quotes")],
    ],
    ["saved by Windows", Buffer.from(`\uFEFF${file().replaceAll("\n", "\r\n")}`, "utf16le")],
    ["in a Markdown fence", `\`\`\`json\n${file()}\n\`\`\`\n`],
    ["with an untidy name", file().replace("Café", "\\u202e Cafe\\u0301\\n")],
    ["with {} for a second Safe", file({ createdFromSafeAddress: {} })],
    ["in a library of one", `{"data": {"7": ${file()}}}`],
  ])("is read %s", (_form, text, notes = []) => {
    expect(importTxBuilder(text)).toEqual({ ...expected, notes });
  });

  it("leaves open what it does not say", () => {
    expect(importTxBuilder(file({ chainId: "", meta: undefined }))).toMatchObject({
      chainId: undefined,
      safe: undefined,
      title: undefined,
    });
  });

  it("has the Builder's checksum, which survives renaming but not an edit", () => {
    const transactions = [{ to: "0x0000000000000000000000000000000000000002", value: "0", data: "0x" }];
    const checksum = "0xecc8479034ac5b4d054eee03c46f8c2e0ae11e2600df54a5e3fdfdd45afe81f9";
    const signed = {
      version: "1.0",
      chainId: "1",
      createdAt: 1,
      meta: { name: "Any", checksum },
      transactions,
    };
    expect(checksumOf(signed)).toBe(checksum);
    expect(importTxBuilder(JSON.stringify(signed)).notes.join()).not.toContain("checksum");
    expect(importTxBuilder(JSON.stringify({ ...signed, chainId: "5" })).notes.join()).toContain(
      "checksum does not match",
    );
  });

  it.each([
    [" \n", "empty"],
    ['{\n"transactions": [}', "line 2, column 18"],
    ["[]", 'no "transactions"'],
    [file({ transactions: [] }), "no calls"],
    [file({ transactions: Array(1_001).fill({}) }), "at most 1000"],
    [" ".repeat(5 * 1024 * 1024), "larger than 4 MiB"],
    ["[".repeat(100_000), "nests more than"],
    [file({ chainId: "eth" }), "chainId"],
    [file({ createdFromSafeAddress: TOKEN }), "two Safes"],
    [file().replace('"value"', '"value": "1", "value"'), '"value" is given twice'],
    [file().replace('"value": "0"', '"__proto__": {"value": "1"}'), "__proto__"],
    [file().replace('"value": "0"', '"value": {"__proto__": 5}'), "__proto__"],
    [`{"data": {"1": ${file()}, "2": ${file()}}}`, "library of 2"],
  ])("is refused with its cause (case %#)", (text, message) => {
    expect(() => importTxBuilder(text)).toThrow(message);
  });
});

describe("a call", () => {
  it.each([
    ["no data key", { data: undefined }],
    ["empty data", { data: "" }],
    ["an upper-case target", { to: `0x${TOKEN.slice(2).toUpperCase()}` }],
    ["notes and gas fields", { operation: 0, nonce: 4, meta: { token: "x" } }],
    ["raw data alone", { data: DATA, contractMethod: undefined, contractInputsValues: undefined }],
    ["raw data and left-over values", { data: DATA, contractMethod: null }],
    ["raw data and the method fallback", { data: DATA, contractMethod: { name: "fallback", inputs: [] } }],
    ["raw data that agrees with its method", { data: DATA }],
    [
      "unnamed inputs and a short type",
      {
        contractMethod: { name: "approve", inputs: [{ type: "address" }, { name: "", type: "uint" }] },
        contractInputsValues: { 0: SAFE, 1: `${WIDE}` },
      },
    ],
  ])("is read with %s", (_form, changes) => {
    expect(importCall(approve(changes))).toMatchObject({ calls: [APPROVE, APPROVE], notes: [] });
  });

  it("may be a transfer, or a method with no inputs", () => {
    expect(importCall({ to: SAFE, value: `${WIDE}` }).calls[1]).toEqual({
      to: SAFE,
      value: `${WIDE}`,
      data: "0x",
      operation: 0,
    });
    expect(
      importCall(approve({ contractMethod: { name: "pause", inputs: [] }, contractInputsValues: null }))
        .calls[1].data,
    ).toBe("0x8456cb59");
  });

  it("takes its bytes over its label", () => {
    const { calls, notes, signatures } = importTxBuilder(
      file({ transactions: [approve({ data: "0x8456cb59" })] }),
    );
    expect([calls[0].data, signatures]).toEqual(["0x8456cb59", []]);
    expect(notes).toEqual([expect.stringContaining("calls something else")]);
  });

  const pair = {
    type: "tuple",
    components: [
      { name: "on", type: "bool" },
      { name: "n", type: "uint256" },
    ],
  };

  it("gives a signature that encodes to its bytes", () => {
    const { calls, signatures } = importCall(withArgument({ ...pair, type: "tuple[]" }, "[[true, 1]]"));
    expect(encodeFunctionData({ abi: parseAbi([signatures[1]]), args: [[{ on: true, n: 1n }]] })).toBe(
      calls[1].data,
    );
  });

  it.each([
    [withArgument(pair, '["false", "1"]'), "quoted false inside a tuple as true"],
    [withArgument(pair, `[true, ${WIDE}]`), "no data"],
    [withArgument(pair, "[true, 0x01]"), "no data"],
    [withArgument({ type: "uint8[]" }, ["1"]), "no data"],
    [withArgument({ type: "bool" }, false), "no data"],
    [withArgument({ type: "address" }, ` ${SAFE}`), "no data"],
    [approve({ data: DATA, contractInputsValues: { spender: SAFE, amount: "1" } }), "not those in its data"],
    [approve({ contractInputsValues: { spender: SAFE, amount: "1", token: "x" } }), 'no input for "token"'],
    [approve({ value: null }), "no value"],
  ])("gets a note where a reader could be misled (case %#)", (call, note) => {
    expect(importCall(call).notes).toEqual([expect.stringMatching(new RegExp(`^Call 2: .*${note}`))]);
  });

  it.each([
    [{ operation: 1 }, "it is a delegatecall"],
    [{ operation: "1" }, "it is a delegatecall"],
    [{ operation: 2 }, "operation 2 does not exist"],
    [{ Operation: 1 }, 'the key "Operation" must be spelt'],
    [{ to: "" }, '"to": no value'],
    [{ to: { address: TOKEN } }, '"to": expected one address'],
    [{ value: "0.5" }, '"value": "0.5" is not a whole number'],
    [{ data: "0x123" }, '"data": "0x123" has an odd number'],
    [{ data: "0x" }, 'it names the method "approve", but its data is "0x"'],
    [{ contractMethod: null }, "it has argument values, but no method"],
    [{ contractMethod: { name: "f", inputs: [{ type: "uint7" }] } }, 'f cannot be encoded: "uint7"'],
    [{ contractInputsValues: { spender: SAFE } }, "argument amount: no value"],
    [{ contractInputsValues: { spender: SAFE, amount: "1e18" } }, 'argument amount: "1e18"'],
  ])("is refused by number with %j", (changes, message) => {
    expect(() => importCall(approve(changes))).toThrow(`Call 2: ${message}`);
  });
});
