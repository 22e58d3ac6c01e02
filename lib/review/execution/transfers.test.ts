import fc from "fast-check";
import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { accounts } from "@/sandbox";
import { netOf, reconcile } from "./transfers";

const token = accounts.deployer;
const holders = [accounts.signer1, accounts.signer2, accounts.signer3, accounts.outsider];
const party = fc.constantFrom(zeroAddress, ...holders);
const transfers = fc.array(
  fc.record({ token: fc.constant(token), from: party, to: party, amount: fc.bigInt(0n, 1000n).map(String) }),
  { maxLength: 6 },
);
const claims = (list) => list.map((each) => ({ ...each, getter: "balance" }));
const netFor = (list) => holders.map((holder) => netOf(list).get(holder) ?? 0n);
const changesOf = (list) =>
  netFor(list).map((net, index) => ({
    token,
    holder: holders[index],
    before: "9000",
    after: String(9000n + net),
  }));

test("whatever the events claim, the transfers add up to the change in balances", () => {
  const property = fc.property(transfers, transfers, (real, claimed) => {
    expect(netFor(reconcile(claims(claimed), changesOf(real)).transfers)).toEqual(netFor(real));
  });
  fc.assert(property, { seed: 20, numRuns: 500 });
});

test("true events are kept as they are", () => {
  const property = fc.property(transfers, (real) => {
    expect(reconcile(claims(real), changesOf(real))).toEqual({
      transfers: real.filter(({ from, to, amount }) => from !== to && amount !== "0"),
      misreporting: [],
    });
  });
  fc.assert(property, { seed: 20, numRuns: 500 });
});
