import type { Address } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { explainSetGuard, modifierExplanations } from "../shared/zodiac/modifier";
import { callee, explainAssignment, optionsClause } from "../shared/zodiac/roles";
import { rolesV1Abi } from "./abi";
import { scopeOf, scopesOf } from "./replay";
import type { ParameterScope } from "./state";
import { describeScope, rolePhrase } from "./words";

const actUnder = (id: number, modifier: Address): Sentence =>
  say`Act through ${account(modifier)} as ${rolePhrase(id)}`;
const actByDefault = (_: unknown, modifier: Address): Sentence =>
  say`Act through ${account(modifier)} under the sender's default role`;
const when = (target: Address, scopes: ParameterScope[]): Sentence =>
  scopes.length > 0
    ? say`when ${listOf(scopes.map((scope) => describeScope(scope, target)))}`
    : say`with any arguments`;

export const explainRolesV1Call = explainer(rolesV1Abi, {
  ...modifierExplanations,
  setGuard: explainSetGuard,
  setMultisend: ([multisend], modifier) =>
    say`Have ${account(modifier)} split calls to ${account(multisend)}, and check each part`,
  assignRoles: ([member, ids, memberOf]) => explainAssignment(member, ids.map(rolePhrase), memberOf),
  setDefaultRole: ([member, id]) => say`Make ${rolePhrase(id)} the default role of ${account(member)}`,
  allowTarget: ([id, target, options]) =>
    say`Let ${rolePhrase(id)} call every function of ${account(target)}${optionsClause(options)}`,
  scopeTarget: ([id, target]) =>
    say`Limit ${rolePhrase(id)} on ${account(target)} to the functions allowed for it`,
  revokeTarget: ([id, target]) => say`Take ${account(target)} away from ${rolePhrase(id)}`,
  scopeAllowFunction: ([id, target, selector, options]) =>
    say`Let ${rolePhrase(id)} call ${callee(target, selector)} with any arguments${optionsClause(options)}`,
  scopeRevokeFunction: ([id, target, selector]) =>
    say`Stop ${rolePhrase(id)} from calling ${callee(target, selector)}`,
  scopeFunction: ([id, target, selector, isScoped, types, comparisons, values, options]) =>
    isScoped.length === 0 && options === 0
      ? say`Stop ${rolePhrase(id)} from calling ${callee(target, selector)}, since an empty scope revokes`
      : say`Let ${rolePhrase(id)} call ${callee(target, selector)} ${when(target, scopesOf(isScoped, types, comparisons, values))}${optionsClause(options)}`,
  scopeFunctionExecutionOptions: ([id, target, selector, options]) =>
    options === 0
      ? say`Stop ${rolePhrase(id)} from sending value or using delegatecall with ${callee(target, selector)}`
      : say`Let ${rolePhrase(id)} call ${callee(target, selector)} within any limits it has${optionsClause(options)}`,
  scopeParameter: ([id, target, selector, index, type, comparison, value]) =>
    say`Let ${rolePhrase(id)} call ${callee(target, selector)}, within any other limits it has, ${when(target, [scopeOf(index, type, comparison, [value])])}`,
  scopeParameterAsOneOf: ([id, target, selector, index, type, values]) =>
    say`Let ${rolePhrase(id)} call ${callee(target, selector)}, within any other limits it has, ${when(target, [{ ...scopeOf(index, type, 0, values), comparison: "oneOf" }])}`,
  unscopeParameter: ([id, target, selector, index]) =>
    say`Let ${rolePhrase(id)} call ${callee(target, selector)}, within any other limits it has, with anything in word ${index + 1} of the arguments`,
  execTransactionWithRole: (args, modifier) => actUnder(args[4], modifier),
  execTransactionWithRoleReturnData: (args, modifier) => actUnder(args[4], modifier),
  execTransactionFromModule: actByDefault,
  execTransactionFromModuleReturnData: actByDefault,
});
