import type { Address, Hex } from "viem";
import type { Call } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { account, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import { write } from "../actions/fields";
import { reactivatedRolesNote } from "../actions/members";
import { drawsOnAllowance } from "../allowance";
import { keyPhrase } from "../keys";
import { findRole, type RolesState, type Target } from "../state";
import type { MovedFrom, WantedRole } from "./parse";
import { isSameCondition } from "./same-condition";

export const absentTarget = (address: Address): Target => ({
  address,
  clearance: "none",
  options: 0,
  functions: [],
});
const accounts = (addresses: Address[]): Sentence => listOf(addresses.map(account));

export function targetCalls(modifier: Address, role: Hex, current: Target, wanted: Target): Call[] {
  const { address } = wanted;
  const revoke = ({ selector }: { selector: Hex }): Call =>
    write(modifier, "revokeFunction", [role, address, selector]);
  if (wanted.clearance === "none")
    return current.clearance === "none"
      ? []
      : [write(modifier, "revokeTarget", [role, address]), ...current.functions.map(revoke)];
  if (wanted.clearance === "whole")
    return current.clearance === "whole" && current.options === wanted.options
      ? []
      : [write(modifier, "allowTarget", [role, address, wanted.options])];

  const stored = new Map(current.functions.map((fn) => [fn.selector, fn]));
  const kept = new Set(wanted.functions.map(({ selector }) => selector));
  const calls = current.functions.filter(({ selector }) => !kept.has(selector)).map(revoke);
  for (const { selector, options, conditions } of wanted.functions) {
    const before = stored.get(selector);
    if (before?.options === options && isSameCondition(before.conditions, conditions)) continue;
    calls.push(
      conditions
        ? write(modifier, "scopeFunction", [role, address, selector, conditions, options])
        : write(modifier, "allowFunction", [role, address, selector, options]),
    );
  }
  // Last, so that a dormant function is never live, even when the calls are sent one by one.
  if (current.clearance !== "scoped") calls.push(write(modifier, "scopeTarget", [role, address]));
  return calls;
}

function memberChanges(
  state: RolesState,
  role: Hex,
  wanted: Address[],
): { leave: Call[]; join: Call[]; notes: Sentence[] } {
  const enabled = new Set(state.modules);
  const held = new Set(findRole(state, role)?.members);
  const listed = new Set(wanted);
  const unlisted = [...held].filter((member) => !listed.has(member));
  const joining = wanted.filter((member) => !(held.has(member) && enabled.has(member)));
  const blocked = unlisted.filter((member) => !enabled.has(member));
  const notes = joining.flatMap((member) => reactivatedRolesNote(state, member));
  if (blocked.length > 0)
    notes.push(say`Not in the file, and left disabled but still holding the role: ${accounts(blocked)}.`);
  return {
    leave: unlisted
      .filter((member) => enabled.has(member))
      .map((member) => write(state.address, "assignRoles", [member, [role], [false]])),
    join: joining.map((member) =>
      held.has(member)
        ? write(state.address, "enableModule", [member])
        : write(state.address, "assignRoles", [member, [role], [true]]),
    ),
    notes,
  };
}

export function targetNotes(state: RolesState, pairs: [current: Target, wanted: Target][]): Sentence[] {
  const where = (test: (current: Target, wanted: Target) => boolean): Address[] =>
    pairs.filter((pair) => test(...pair)).map(([{ address }]) => address);
  const revived = where(
    (current, wanted) =>
      wanted.clearance === "scoped" &&
      current.clearance === "none" &&
      current.functions.some(({ selector }) => wanted.functions.some((fn) => fn.selector === selector)),
  );
  const idle = where(
    (current, wanted) =>
      current.functions.length > 0 &&
      (wanted.clearance === "whole" || (wanted.clearance === "none" && current.clearance === "none")),
  );
  const ignored = where((_, wanted) => wanted.clearance !== "scoped" && wanted.functions.length > 0);
  const drawn = pairs
    .flatMap(([, wanted]) => (wanted.clearance === "scoped" ? wanted.functions : []))
    .flatMap(({ conditions }) => conditions?.filter(drawsOnAllowance) ?? [])
    .map(({ compValue }) => compValue);
  const lacking = [...new Set(drawn)].filter((key) => !state.allowances.some((each) => each.key === key));
  return [
    lacking.length > 0 &&
      say`The role draws on ${plural(lacking.length, "allowance")} that this modifier lacks: ${listOf(lacking.map(keyPhrase))}. Nothing can be spent until you set ${lacking.length === 1 ? "it" : "them"}.`,
    revived.length > 0 &&
      say`Dormant permissions that the file lists come back into force on ${accounts(revived)}.`,
    idle.length > 0 && say`Function permissions stay stored, without effect, on ${accounts(idle)}.`,
    ignored.length > 0 &&
      say`The file's functions for ${accounts(ignored)} are left out: they count only with clearance 2.`,
  ].filter((note) => note !== false);
}

function moveNotes({ target }: RolesState, from: MovedFrom): Sentence[] {
  const rerouted = say`The v1 modifier passed its calls to ${account(from.target)}, and this one passes them to ${account(target)}. The role then acts for another account, or under other limits.`;
  return [
    ...(from.target === target ? [] : [rerouted]),
    ...from.caveats.map((caveat) => say`From the file: ${quote(caveat)}`),
    say`The role stays in force on ${account(from.modifier)} until its members are disabled there, or that module is removed.`,
  ];
}

/** The fewest calls after which the role has in force exactly what the file says. */
export function planImport(
  state: RolesState,
  role: Hex,
  wanted: WantedRole,
): { calls: Call[]; notes: Sentence[] } {
  const [before, after] = [findRole(state, role)?.targets ?? [], wanted.targets].map(
    (targets) => new Map(targets.map((target) => [target.address, target])),
  ) as [Map<Address, Target>, Map<Address, Target>];
  const pairs = [...new Set([...before.keys(), ...after.keys()])].map((address): [Target, Target] => [
    before.get(address) ?? absentTarget(address),
    after.get(address) ?? absentTarget(address),
  ]);
  const members = wanted.members && memberChanges(state, role, wanted.members);
  return {
    calls: [
      ...(members?.leave ?? []),
      ...pairs.flatMap((pair) => targetCalls(state.address, role, ...pair)),
      ...(members?.join ?? []),
    ],
    notes: [
      ...(wanted.movedFrom ? moveNotes(state, wanted.movedFrom) : []),
      ...(members?.notes ?? []),
      ...targetNotes(state, pairs),
      ...(wanted.hasAnnotations ? [say`The file's annotations grant nothing, and are not posted.`] : []),
    ],
  };
}
