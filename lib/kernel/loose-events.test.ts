import fc from "fast-check";
import { encodeAbiParameters, encodeEventTopics, getAddress, numberToHex, parseAbiItem } from "viem";
import { expect, test } from "vitest";
import { decodeLoosely } from "./loose-events";

const event = parseAbiItem("event Granted(uint256 id, bytes32 role, address account, address[] others)");
const hex = (size) => fc.bigInt(0n, 2n ** BigInt(size * 8) - 1n).map((value) => numberToHex(value, { size }));
const address = hex(20).map((each) => getAddress(each));

test("the true arguments are among the readings, whichever are indexed", () => {
  const args = fc.record(
    { id: fc.bigInt(0n, 99n), role: hex(32), account: address, others: fc.array(address) },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(args, fc.subarray([0, 1, 2]), (values, indexed) => {
      const inputs = event.inputs.map((input, index) => ({ ...input, indexed: indexed.includes(index) }));
      const plain = inputs.filter((input) => !input.indexed);
      const topics = encodeEventTopics({ abi: [{ ...event, inputs }], args: values });
      const data = encodeAbiParameters(
        plain,
        plain.map(({ name }) => values[name]),
      );
      expect(decodeLoosely(event, { topics, data })).toContainEqual(values);
      expect(decodeLoosely(event, { topics, data: `${data}00` })).toEqual([]);
    }),
    { seed: 4 },
  );
});
