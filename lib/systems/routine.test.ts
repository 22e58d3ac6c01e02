import { toEventSelector } from "viem";
import { expect, test } from "vitest";
import { setting } from "@/lib/model/fact";
import { findSystem } from "./registry";

const SET_ALLOWANCE = toEventSelector("SetAllowance(bytes32,uint128,uint128,uint128,uint64,uint64)");
const terms = { balance: "5", refill: "1" };

test.each([
  ["safe-allowance", "spent:0x1", "6", [], "usage"],
  ["frictionless", "offer:1", {}, [], "usage"],
  ["forte", "policy:1:tracker:2:value:0x3", "6", [], "usage"],
  ["forte", "policy:1:tracker:2", {}, [], undefined],
  ["zodiac-roles", "allowance:0x1", { ...terms, balance: "4" }, [], "balance"],
  ["zodiac-roles", "allowance:0x1", { ...terms, balance: "9" }, [SET_ALLOWANCE], undefined],
  ["zodiac-roles", "allowance:0x1", { ...terms, refill: "9" }, [], undefined],
])("in %s, %s changing to %j with the events %j is routine: %s", (system, key, value, topics, routine) => {
  const change = { before: setting(key, terms, []), after: setting(key, value, []) };
  expect(findSystem(system).routine(change, topics)).toBe(routine);
});
