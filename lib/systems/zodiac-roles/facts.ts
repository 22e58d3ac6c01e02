import { type Address, type Hex, zeroHash } from "viem";
import { inactive, type Statement } from "@/lib/model/fact";
import { groupDigits } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { ownershipFacts } from "../shared/ownership";
import { accrue } from "./allowance";
import { keyPhrase } from "./keys";
import { type Allowance, findRole, type Role, type RolesState, type Target } from "./state";
import { callee, DISABLED_MEMBER, dormancyOf, optionsClause, refillClause } from "./words";

const RESERVED_KEY = "The contract refuses every call under the zero key.";

function targetFacts(role: Hex, target: Target): Statement[] {
  const { address, clearance } = target;
  const reserved = role === zeroHash && RESERVED_KEY;
  const facts = target.functions.map(
    ({ selector, options, conditions }): Statement => ({
      kind: "permission",
      role,
      target: address,
      selector,
      options,
      conditions,
      ...inactive(reserved || dormancyOf(target)),
      text: say`${keyPhrase(role)} may call ${callee(address, selector)}${conditions ? "" : " with any arguments"}${optionsClause(options)}`,
    }),
  );
  if (clearance === "whole")
    facts.unshift({
      kind: "permission",
      role,
      target: address,
      options: target.options,
      ...inactive(reserved),
      text: say`${keyPhrase(role)} may call every function of ${account(address)}${optionsClause(target.options)}`,
    });
  // Scoping alone allows nothing, so it is a setting rather than a permission.
  if (clearance === "scoped")
    facts.unshift({
      kind: "setting",
      key: `scopedTarget:${role}:${address}`,
      value: true,
      role,
      target: address,
      text: say`${account(address)} is a scoped target of ${keyPhrase(role)}`,
    });
  return facts;
}

function roleFacts({ key, members, targets }: Role, enabled: Set<Address>): Statement[] {
  const memberships = members.map(
    (member): Statement => ({
      kind: "member",
      role: key,
      account: member,
      ...inactive(key === zeroHash ? RESERVED_KEY : !enabled.has(member) && DISABLED_MEMBER),
      text: say`${account(member)} is a member of ${keyPhrase(key)}`,
    }),
  );
  return [...memberships, ...targets.flatMap((target) => targetFacts(key, target))];
}

export function defaultRoleProblem(state: RolesState, member: Address, key: Hex): string | undefined {
  if (!findRole(state, key)?.members.includes(member)) return "The account is not a member of this role.";
  return state.modules.includes(member) ? undefined : "The account is disabled.";
}

// The stored timestamp is often the moment of execution, which a preview cannot know. Its effect, the
// accrued balance, is what counts.
function allowanceFact(allowance: Allowance, now: number): Statement {
  const { key, refill, maxRefill, period } = allowance;
  const balance = accrue(allowance, now).balance.toString();
  const text = say`The allowance ${keyPhrase(key)} has ${groupDigits(balance)} left, ${refillClause(allowance)}`;
  return setting(`allowance:${key}`, { balance, refill, maxRefill, period }, text);
}

function setting(key: string, value: unknown, text: Sentence): Statement {
  return { kind: "setting", key, value, text };
}

export function rolesFacts(state: RolesState): Statement[] {
  const { avatar, target, mastercopy } = state;
  const enabled = new Set(state.modules);
  return [
    ...ownershipFacts(state),
    setting("avatar", avatar, say`The avatar, for which its members act, is ${account(avatar)}`),
    setting("target", target, say`Allowed calls are passed on to ${account(target)}`),
    ...(mastercopy
      ? [setting("mastercopy", mastercopy, say`It runs the code of ${account(mastercopy)}`)]
      : []),
    ...state.modules.map((module) => ({
      ...setting(`module:${module}`, true, say`${account(module)} is enabled, so its roles are in force`),
      account: module,
    })),
    ...state.roles.flatMap((role) => roleFacts(role, enabled)),
    ...(Object.entries(state.defaultRoles) as [Address, Hex][]).map(([member, key]) => ({
      ...setting(
        `defaultRole:${member}`,
        key,
        say`The default role of ${account(member)} is ${keyPhrase(key)}`,
      ),
      account: member,
      role: key,
      ...inactive(defaultRoleProblem(state, member, key)),
    })),
    ...state.unwrappers.map(({ to, selector, adapter }) =>
      setting(
        `unwrapper:${to}:${selector}`,
        adapter,
        say`A call to ${callee(to, selector)} is split by ${account(adapter)}, and each part is checked`,
      ),
    ),
    ...state.allowances.map((allowance) => allowanceFact(allowance, state.now)),
  ];
}
