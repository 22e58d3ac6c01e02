import { type Address, type Hex, numberToHex, pad } from "viem";
import { type Condition, Operator, ParamType } from "./model";

const word = (operator: number, compValue: Hex = "0x"): Condition => ({
  paramType: ParamType.Static,
  operator,
  compValue,
  children: [],
});

export const anything: Condition = word(Operator.Pass);
export const theAvatar: Condition = word(Operator.EqualToAvatar);
export const lessThan = (bound: bigint): Condition =>
  word(Operator.LessThan, numberToHex(bound, { size: 32 }));
export const withinAllowance = (key: Hex): Condition => word(Operator.WithinAllowance, key);

export function anyOf(branches: Condition[]): Condition {
  const [only] = branches;
  return only && branches.length === 1
    ? only
    : { paramType: ParamType.None, operator: Operator.Or, compValue: "0x", children: branches };
}

export const oneOf = (...addresses: Address[]): Condition =>
  anyOf(addresses.map((address) => word(Operator.EqualTo, pad(address).toLowerCase() as Hex)));

export const call = (parameters: Condition[]): Condition => ({
  paramType: ParamType.Calldata,
  operator: Operator.Matches,
  compValue: "0x",
  children: parameters,
});
