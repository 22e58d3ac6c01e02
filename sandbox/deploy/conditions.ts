// Roles v2 condition trees for scenarios and tests.
import { type Address, type Hex, pad, toHex } from "viem";

const TYPE = { none: 0, static: 1, tuple: 3, array: 4, calldata: 5 } as const;
const OPERATOR = {
  pass: 0,
  and: 1,
  or: 2,
  matches: 5,
  arrayEvery: 7,
  equalToAvatar: 15,
  equalTo: 16,
  greaterThan: 17,
  lessThan: 18,
  withinAllowance: 28,
} as const;

export interface Condition {
  paramType: number;
  operator: number;
  compValue: Hex;
  children: Condition[];
}

export type FlatCondition = Omit<Condition, "children"> & { parent: number };

function branch(paramType: number, operator: number, children: Condition[]): Condition {
  return { paramType, operator, compValue: "0x", children };
}

function compare(operator: number, value: Hex | bigint): Condition {
  const compValue =
    typeof value === "bigint" ? toHex(value, { size: 32 }) : (pad(value).toLowerCase() as Hex);
  return { paramType: TYPE.static, operator, compValue, children: [] };
}

export const anything: Condition = branch(TYPE.static, OPERATOR.pass, []);
export const avatar: Condition = branch(TYPE.static, OPERATOR.equalToAvatar, []);

export const equalTo = (value: Hex | bigint): Condition => compare(OPERATOR.equalTo, value);
export const lessThan = (value: bigint): Condition => compare(OPERATOR.lessThan, value);
export const greaterThan = (value: bigint): Condition => compare(OPERATOR.greaterThan, value);
export const withinAllowance = (key: Hex): Condition => compare(OPERATOR.withinAllowance, key);

export const and = (...all: Condition[]): Condition => branch(TYPE.none, OPERATOR.and, all);
export const or = (...any: Condition[]): Condition => branch(TYPE.none, OPERATOR.or, any);
export const oneOf = (...values: (Address | bigint)[]): Condition => or(...values.map(equalTo));

export const calldata = (...parameters: Condition[]): Condition =>
  branch(TYPE.calldata, OPERATOR.matches, parameters);
export const tuple = (...fields: Condition[]): Condition => branch(TYPE.tuple, OPERATOR.matches, fields);
export const every = (item: Condition): Condition => branch(TYPE.array, OPERATOR.arrayEvery, [item]);

/** Breadth first, as `scopeFunction` takes it. */
export function flatten(root: Condition): FlatCondition[] {
  const queue = [{ ...root, parent: 0 }];
  for (const [parent, { children }] of queue.entries())
    queue.push(...children.map((child) => ({ ...child, parent })));
  return queue.map(({ children: _, ...node }) => node);
}
