import fc from "fast-check";
import { encodeFunctionData } from "viem";
import { expect, test } from "vitest";
import { anyAddress, anyBytes, anyTypedValue } from "@/test/abi-arbitraries";
import { readCallForm, toCallForm } from "./call-form";

test("a call comes back from its form byte for byte, as arguments unless bytes trail them", () => {
  const property = fc.property(
    anyTypedValue,
    anyAddress,
    fc.oneof(fc.constant("0x"), anyBytes),
    fc.nat(1),
    ({ param, value }, to, trailing, operation) => {
      const fn = { type: "function", name: "act", inputs: [param], outputs: [] };
      const call = {
        to,
        value: "7",
        operation,
        data: encodeFunctionData({ abi: [fn], args: [value] }) + trailing.slice(2),
      };
      const form = toCallForm(call, fn);
      expect(readCallForm(form).call).toEqual(call);
      expect(form.raw === "true").toBe(trailing !== "0x");
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("each wrong field has its own error, and there is no call", () => {
  const { call, errors } = readCallForm({ to: "0x12", value: "1.5", function: "act(uint8)", arg0: "256" });
  expect([call, Object.keys(errors)]).toEqual([undefined, ["to", "value", "arg0"]]);
});
