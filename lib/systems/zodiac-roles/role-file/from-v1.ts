// A Roles v1 role as a v2 role file. Whatever v2 would not enforce in the same way is left out, or named.
import { type Address, concat, type Hex, pad, size, toHex } from "viem";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { callee, type RoleOf } from "../../shared/zodiac/roles";
import type { ParameterScope, RolesV1State, V1Function } from "../../zodiac-roles-v1";
import { checkIntegrity } from "../conditions/integrity";
import { ANY_ARGUMENTS, type Condition, Operator, ParamType, toFlat } from "../conditions/model";
import type { FunctionPermission, Target } from "../state";
import { exportRole, type RoleFile } from "./format";

const ANY_WORD: Condition = {
  paramType: ParamType.Static,
  operator: Operator.Pass,
  compValue: "0x",
  children: [],
};
const OPERATORS = {
  equal: Operator.EqualTo,
  oneOf: Operator.EqualTo,
  greater: Operator.GreaterThan,
  less: Operator.LessThan,
};

const word = (number: number): Hex => toHex(number, { size: 32 });

/** v1 holds the bare content of bytes or a list. v2 takes it ABI-encoded: an offset, a length and padded content. */
function comparisonOf({ type, comparison }: ParameterScope, value: Hex): Condition {
  const operator = OPERATORS[comparison];
  if (type === "static") return { ...ANY_WORD, operator, compValue: value };
  const words = Math.ceil(size(value) / 32);
  const content = pad(value, { dir: "right", size: words * 32 });
  const compValue = concat([word(32), word(type === "words" ? words : size(value)), content]);
  return type === "words"
    ? { paramType: ParamType.Array, operator, compValue, children: [ANY_WORD] }
    : { paramType: ParamType.Dynamic, operator, compValue, children: [] };
}

function conditionOf(scope: ParameterScope | undefined): Condition {
  if (!scope) return ANY_WORD;
  const children = scope.values.map((value) => comparisonOf(scope, value));
  const [only, other] = children;
  return only && !other
    ? only
    : { paramType: ParamType.None, operator: Operator.Or, compValue: "0x", children };
}

/** Both versions count the words after the selector, so no ABI is needed. */
function permissionOf({ selector, options, parameters }: V1Function): FunctionPermission {
  const length = Math.max(0, ...parameters.map(({ index }) => index + 1));
  const children = Array.from({ length }, (_, at) =>
    conditionOf(parameters.find(({ index }) => index === at)),
  );
  return { selector, options, conditions: length > 0 ? toFlat({ ...ANY_ARGUMENTS, children }) : null };
}

function moveTarget(
  state: RolesV1State,
  target: RoleOf<number, V1Function>["targets"][number],
  caveats: Sentence[],
): Target[] {
  const { address, clearance, functions } = target;
  if (clearance !== "scoped" && functions.length > 0)
    caveats.push(say`Left out: the function permissions on ${account(address)}, which have no effect.`);
  if (clearance === "none") return [];
  if (address === state.multisend) {
    caveats.push(
      say`Left out: ${account(address)}. v1 checks each part of a call to it, and v2 would not without an unwrapper.`,
    );
    return [];
  }
  if (address === state.address)
    caveats.push(say`Its permissions on ${account(address)} still concern the v1 modifier, not the new one.`);
  const moved = (clearance === "scoped" ? functions : []).flatMap((fn) => {
    const permission = permissionOf(fn);
    const problem = permission.conditions && checkIntegrity(permission.conditions);
    if (problem) caveats.push(say`Left out: ${callee(address, fn.selector)}. ${problem.message}`);
    else if (
      fn.parameters.some(
        ({ type, values }) => type === "bytes" && values.some((value) => size(value) % 32 !== 0),
      )
    )
      caveats.push(
        say`Narrower: for ${callee(address, fn.selector)}, v2 also requires bytes to be padded with zeros, as encoders pad them.`,
      );
    return problem ? [] : [permission];
  });
  return [{ ...target, functions: moved }];
}

function memberCaveats(
  { modules, defaultRoles }: RolesV1State,
  { key, members }: RoleOf<number, V1Function>,
): Sentence[] {
  const named = (accounts: Address[]): Sentence => listOf(accounts.map(account));
  const disabled = members.filter((member) => !modules.includes(member));
  const byDefault = members.filter((member) => modules.includes(member) && defaultRoles[member] === key);
  return [
    disabled.length > 0 && say`Left out: the disabled members ${named(disabled)}.`,
    byDefault.length > 0 &&
      say`Left out: it is the default role of ${named(byDefault)}. A member that names no role in its calls needs a default on the new modifier too.`,
  ].filter((caveat) => caveat !== false);
}

export function moveRole(
  state: RolesV1State,
  role: RoleOf<number, V1Function>,
): { file: RoleFile; caveats: Sentence[] } {
  const caveats = state.guard
    ? [say`Wider: the guard ${account(state.guard)} may refuse its calls on v1, and v2 has no guard.`]
    : [];
  const targets = role.targets.flatMap((target) => moveTarget(state, target, caveats));
  caveats.push(...memberCaveats(state, role));
  return { file: exportRole(state, { members: role.members, targets }), caveats };
}
