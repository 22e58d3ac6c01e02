import { getAbiItem, toEventSelector } from "viem";
import type { RoutineRule } from "@/lib/kernel/routine";
import type { Fact } from "@/lib/model/fact";
import { rolesAbi } from "./abi";
import { allowanceKeyOf } from "./directions";

const SET_ALLOWANCE = toEventSelector(getAbiItem({ abi: rolesAbi, name: "SetAllowance" }));

const termsOf = ({ value }: Fact): string => JSON.stringify({ ...(value as object), balance: 0 });

/** An allowance is spent and refilled all the time. Only its event shows that someone set the balance. */
export const allowanceBalance: RoutineRule = ({ before, after }, topics) => {
  if (!before || !after || !allowanceKeyOf(after) || topics.includes(SET_ALLOWANCE)) return undefined;
  return termsOf(before) === termsOf(after) ? "balance" : undefined;
};
