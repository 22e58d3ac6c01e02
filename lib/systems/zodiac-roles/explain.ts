import { type Address, decodeErrorResult, type Hex, zeroAddress, zeroHash } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { groupDigits } from "@/lib/model/format";
import { account, type Sentence, say, time } from "@/lib/model/sentence";
import { modifierExplanations } from "../shared/zodiac/modifier";
import { explainAssignment } from "../shared/zodiac/roles";
import { rolesAbi } from "./abi";
import { keyPhrase } from "./keys";
import { STATUS_MEANINGS, STATUSES } from "./status";
import { callee, optionsClause, refillClause } from "./words";

const actUnder = (key: Hex, modifier: Address): Sentence =>
  say`Act through ${account(modifier)} as ${keyPhrase(key)}`;
const actByDefault = (_: unknown, modifier: Address): Sentence =>
  say`Act through ${account(modifier)} under the sender's default role`;

export const explainRolesCall = explainer(rolesAbi, {
  ...modifierExplanations,
  assignRoles: ([member, keys, memberOf]) => explainAssignment(member, keys.map(keyPhrase), memberOf),
  setDefaultRole: ([member, key]) =>
    key === zeroHash
      ? say`Clear the default role of ${account(member)}`
      : say`Make ${keyPhrase(key)} the default role of ${account(member)}`,
  allowTarget: ([key, target, options]) =>
    say`Let ${keyPhrase(key)} call every function of ${account(target)}${optionsClause(options)}`,
  scopeTarget: ([key, target]) =>
    say`Limit ${keyPhrase(key)} on ${account(target)} to the functions allowed for it`,
  revokeTarget: ([key, target]) => say`Take ${account(target)} away from ${keyPhrase(key)}`,
  allowFunction: ([key, target, selector, options]) =>
    say`Let ${keyPhrase(key)} call ${callee(target, selector)} with any arguments${optionsClause(options)}`,
  scopeFunction: ([key, target, selector, , options]) =>
    say`Let ${keyPhrase(key)} call ${callee(target, selector)}${optionsClause(options)}`,
  revokeFunction: ([key, target, selector]) =>
    say`Stop ${keyPhrase(key)} from calling ${callee(target, selector)}`,
  setAllowance: ([key, balance, maxRefill, refill, period, timestamp]) =>
    say`Set the allowance ${keyPhrase(key)} to ${groupDigits(balance)} of its smallest unit, ${refillClause({ refill: String(refill), maxRefill: String(maxRefill), period: String(period) })}${timestamp === 0n ? "" : say`, counting from ${time(Number(timestamp))}`}`,
  setTransactionUnwrapper: ([to, selector, adapter]) =>
    adapter === zeroAddress
      ? say`Stop splitting calls to ${callee(to, selector)}`
      : say`Have ${account(adapter)} split calls to ${callee(to, selector)}`,
  execTransactionWithRole: (args, modifier) => actUnder(args[4], modifier),
  execTransactionWithRoleReturnData: (args, modifier) => actUnder(args[4], modifier),
  execTransactionFromModule: actByDefault,
  execTransactionFromModuleReturnData: actByDefault,
});

export function explainRolesRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: rolesAbi, data });
  switch (error.errorName) {
    case "ConditionViolation": {
      const status = STATUSES[error.args[0]];
      return status && say`${STATUS_MEANINGS[status]} (${status})`;
    }
    case "NoMembership":
      return say`the sender is not a member of the role`;
    case "NotAuthorized":
      return say`${account(error.args[0])} is not enabled on the modifier`;
    case "ModuleTransactionFailed":
      return say`the role allows the call, but the call itself failed`;
    case "AlreadyEnabledModule":
      return say`${account(error.args[0])} is already enabled`;
    case "AlreadyDisabledModule":
      return say`${account(error.args[0])} is not enabled, or does not follow prevModule in the list`;
    default:
      return undefined;
  }
}
