import { type Address, decodeErrorResult, type Hex } from "viem";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { selectorOf } from "@/lib/abi/selectors";
import { explainer } from "@/lib/kernel/explainer";
import type { Decimal } from "@/lib/model/call";
import { formatDuration, plural } from "@/lib/model/format";
import { account, functionOf, listOf, quote, role, type Sentence, say, time } from "@/lib/model/sentence";
import {
  ADMIN_ROLE,
  type Delay,
  type ManagerState,
  type Member,
  PUBLIC_ROLE,
  type Role,
  roleIn,
} from "./state";

/** A label is only what an admin typed, so it is quoted beside the id and never replaces it. */
export function roleWords(id: Decimal | bigint, state?: Pick<ManagerState, "roles">): Sentence {
  const key = String(id);
  if (key === ADMIN_ROLE) return [role(key, "ADMIN_ROLE")];
  if (key === PUBLIC_ROLE) return say`${role(key, "PUBLIC_ROLE")} (anyone)`;
  const label = state && roleIn(state, key).label;
  return say`${role(key, `role ${key}`)}${label ? say` ${quote(label)}` : ""}`;
}

export function delayWords({ seconds, next }: Delay): Sentence {
  const coming = next ? say` (${formatDuration(next.seconds)} from ${time(next.from)})` : "";
  return say`${formatDuration(seconds)}${coming}`;
}

export function isDelayed({ seconds, next }: Delay): boolean {
  return seconds > 0 || next !== undefined;
}

/** When and how fast a member can act, as in "with each call scheduled 1 day ahead". Empty if at once. */
export function memberTerms({ startsAt, delay }: Member): Sentence {
  return listOf([
    ...(startsAt === undefined ? [] : [say`from ${time(startsAt)}`]),
    ...(isDelayed(delay) ? [say`with each call scheduled ${delayWords(delay)} ahead`] : []),
  ]);
}

export function memberNote({ members }: Role, address: Address): Sentence | undefined {
  const member = members.find((each) => each.account === address);
  const terms = member ? memberTerms(member) : [];
  return terms.length > 0 ? say`It can act ${terms}.` : undefined;
}

export const explainManagerCall = explainer(accessManagerAbi, {
  grantRole: ([id, member, delay], at) =>
    say`Grant ${roleWords(id)} of ${account(at)} to ${account(member)}, with ${delay === 0 ? "no execution delay" : `an execution delay of ${formatDuration(delay)}`}`,
  revokeRole: ([id, member], at) => say`Revoke ${roleWords(id)} of ${account(at)} from ${account(member)}`,
  renounceRole: ([id, member], at) => say`Have ${account(member)} give up ${roleWords(id)} of ${account(at)}`,
  labelRole: ([id, label], at) => say`Label ${roleWords(id)} of ${account(at)} as ${quote(label)}`,
  setRoleAdmin: ([id, admin], at) =>
    say`Let ${roleWords(admin)} grant and revoke ${roleWords(id)} of ${account(at)}`,
  setRoleGuardian: ([id, guardian], at) =>
    say`Let ${roleWords(guardian)} cancel what ${roleWords(id)} schedules in ${account(at)}`,
  setGrantDelay: ([id, delay], at) =>
    say`Have new members of ${roleWords(id)} of ${account(at)} wait ${formatDuration(delay)}`,
  setTargetFunctionRole: ([target, selectors, id], at) =>
    say`Let ${roleWords(id)} of ${account(at)} call ${selectors.length > 0 ? listOf(selectors.map((selector) => functionOf(target, selector))) : "no further function"} on ${account(target)}`,
  setTargetAdminDelay: ([target, delay], at) =>
    say`Have changes to the rules for ${account(target)} wait ${formatDuration(delay)} in ${account(at)}`,
  setTargetClosed: ([target, closed], at) =>
    say`${closed ? "Close" : "Open"} the restricted functions of ${account(target)} in ${account(at)}`,
  updateAuthority: ([target, authority], at) =>
    say`Move ${account(target)} from ${account(at)} to the authority ${account(authority)}`,
  schedule: ([, , when], at) =>
    say`Schedule a call in ${account(at)}, for ${when === 0 ? "the earliest time allowed" : time(when)}`,
  execute: (_, at) => say`Make a call through ${account(at)}`,
  cancel: ([caller, target, data], at) =>
    say`Cancel the call of ${functionOf(target, selectorOf(data))} on ${account(target)} that ${account(caller)} scheduled in ${account(at)}`,
  multicall: ([calls], at) => say`Make ${plural(calls.length, "call")} to ${account(at)}`,
});

export function explainManagerRevert(data: Hex): Sentence | undefined {
  const { errorName, args } = decodeErrorResult({ abi: accessManagerAbi, data });
  switch (errorName) {
    case "AccessManagerUnauthorizedAccount":
      return say`${account(args[0])} does not hold ${roleWords(args[1])}`;
    case "AccessManagerUnauthorizedCall":
      return say`${account(args[0])} may not call ${functionOf(args[1], args[2])} on ${account(args[1])}, or schedules it too early or with no need`;
    case "AccessManagerUnauthorizedCancel":
      return say`${account(args[0])} did not schedule the call, and is neither an admin nor its guardian`;
    case "AccessManagerNotScheduled":
      return say`the call is not scheduled in the AccessManager. A sender with a delay must schedule it first`;
    case "AccessManagerNotReady":
      return say`the scheduled call is still waiting`;
    case "AccessManagerExpired":
      return say`the scheduled call has expired`;
    case "AccessManagerAlreadyScheduled":
      return say`the sender has already scheduled the same call`;
    default:
      return undefined;
  }
}
