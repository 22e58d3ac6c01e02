import { type Address, concat, type Hex, toFunctionSelector, zeroAddress } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { callEach } from "@/lib/chain/call-each";
import { type Getters, gettersOf, throwGetterFailed } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type EventOf, readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import { checksummed } from "@/lib/model/checksum";
import { AmbitError } from "@/lib/model/errors";
import { plural } from "@/lib/model/format";
import { type AccessControlState, type AccessRole, type AdminRules, DEFAULT_ADMIN_ROLE } from "./state";

type Contract = Getters<typeof accessControlAbi>;
/** For each account ever named with a role: whether the events say that it still holds it. */
type Holders = Map<Address, boolean>;

const MAX_ENUMERATED_MEMBERS = 500_000n;
const MAX_ROLES = 100_000;

function tooManyRoles(): AmbitError {
  return new AmbitError("too-many-roles", `It has over ${MAX_ROLES} roles.`, 502);
}

export async function detectAccessControl(view: ChainView, address: Address): Promise<Detection | undefined> {
  const contract = gettersOf(view, address, accessControlAbi);
  const [holds, admin, count, pendingAdmin] = await Promise.all([
    contract.probe("hasRole", [DEFAULT_ADMIN_ROLE, zeroAddress]),
    contract.probe("getRoleAdmin", [DEFAULT_ADMIN_ROLE]),
    contract.probe("getRoleMemberCount", [DEFAULT_ADMIN_ROLE]),
    contract.probe("pendingDefaultAdmin"),
  ]);
  if (holds === undefined || admin === undefined) return undefined;
  const extensions = [count !== undefined && "Enumerable", pendingAdmin && "DefaultAdminRules"].filter(
    Boolean,
  );
  // Under DefaultAdminRules, owner() only mirrors the default admin.
  return { version: extensions.join(", ") || undefined, overrides: pendingAdmin ? ["ownable"] : [] };
}

export function replay(events: EventOf<typeof accessControlAbi>[]): Map<Hex, Holders> {
  const roles = new Map<Hex, Holders>([[DEFAULT_ADMIN_ROLE, new Map()]]);
  for (const event of events) {
    const holders: Holders = roles.get(event.args.role) ?? new Map();
    roles.set(event.args.role, holders);
    if (event.eventName !== "RoleAdminChanged")
      holders.set(event.args.account, event.eventName === "RoleGranted");
  }
  return roles;
}

/**
 * Who granted or revoked each role. A sender that holds the admin role without a grant event shows that
 * events are missing.
 */
function sendersByRole(events: EventOf<typeof accessControlAbi>[]): Map<Hex, Set<Address>> {
  const senders = new Map<Hex, Set<Address>>();
  for (const { eventName, args } of events)
    if (eventName !== "RoleAdminChanged")
      senders.set(args.role, (senders.get(args.role) ?? new Set<Address>()).add(args.sender));
  return senders;
}

const HAS_ROLE = toFunctionSelector("hasRole(bytes32,address)");
const GET_ROLE_MEMBER = toFunctionSelector("getRoleMember(bytes32,uint256)");
const wordOf = (digits: string): string => digits.padStart(64, "0");
const [NO, YES] = [wordOf("0"), wordOf("1")];

async function enumerate(view: ChainView, address: Address, role: Hex): Promise<Address[]> {
  const count = (await gettersOf(view, address, accessControlAbi).probe("getRoleMemberCount", [role])) ?? 0n;
  if (count > MAX_ENUMERATED_MEMBERS)
    throw new AmbitError("too-many-members", `Role ${role} claims ${count} members.`, 502);
  const indexes = Array.from({ length: Number(count) }, (_, index) => wordOf(index.toString(16)));
  const words = await callEach(view, address, concat([GET_ROLE_MEMBER, role]), indexes);
  return words.map((word) => (word ? checksummed(word) : throwGetterFailed(address, "getRoleMember")));
}

async function confirmRole(
  view: ChainView,
  address: Address,
  id: Hex,
  holders: Holders,
  holdsEveryRole?: ReadonlySet<Address>,
): Promise<AccessRole & { contradictions: number }> {
  const [admin, listed] = await Promise.all([
    gettersOf(view, address, accessControlAbi).get("getRoleAdmin", [id]),
    enumerate(view, address, id),
  ]);
  const candidates = [...holders.keys(), ...new Set(listed.filter((account) => !holders.has(account)))];
  const accounts = candidates.map((account) => wordOf(account.slice(2)));
  const answers = await callEach(view, address, concat([HAS_ROLE, id]), accounts);
  let contradictions = 0;
  const members = candidates.filter((account, index) => {
    const granted = holders.get(account) ?? false;
    if (id !== DEFAULT_ADMIN_ROLE && holdsEveryRole?.has(account)) return granted;
    const holds = answers[index] === YES;
    if (!holds && answers[index] !== NO) throwGetterFailed(address, "hasRole");
    if (holds !== granted) contradictions += 1;
    return holds;
  });
  return { id, admin, members, contradictions };
}

async function readAdminRules(contract: Contract): Promise<AdminRules | null> {
  const pending = await contract.probe("pendingDefaultAdmin");
  if (!pending) return null;
  const [admin, delay, [newDelay, delayFrom]] = await Promise.all([
    contract.get("defaultAdmin"),
    contract.get("defaultAdminDelay"),
    contract.get("pendingDefaultAdminDelay"),
  ]);
  return {
    admin,
    delay,
    transfer: pending[1] === 0 ? null : { to: pending[0], from: pending[1] },
    delayChange: delayFrom === 0 ? null : { to: newDelay, from: delayFrom },
  };
}

/** What a system built on AccessControl knows besides its events. */
interface Extension {
  /** Roles to read even if no event names them. */
  declared?: readonly Hex[];
  /** `hasRole` returns true for every role for these accounts, so only events tell what they were granted. */
  holdsEveryRole?: ReadonlySet<Address>;
}

export async function readAccessControl(
  view: ChainView,
  address: Address,
  { declared = [], holdsEveryRole }: Extension = {},
): Promise<{ state: AccessControlState; gaps: Gap[] }> {
  const contract = gettersOf(view, address, accessControlAbi);
  const [{ events, gaps }, adminRules] = await Promise.all([
    readEvents(view, address, accessControlAbi),
    readAdminRules(contract),
  ]);
  const known = replay(events);
  for (const id of declared) if (!known.has(id)) known.set(id, new Map());
  const admins = known.get(DEFAULT_ADMIN_ROLE);
  if (adminRules && adminRules.admin !== zeroAddress && !admins?.has(adminRules.admin))
    admins?.set(adminRules.admin, false);
  const senders = sendersByRole(events);
  if (known.size > MAX_ROLES) throw tooManyRoles();
  const adminRoles = await Promise.all([...senders.keys()].map((id) => contract.get("getRoleAdmin", [id])));
  for (const [index, accounts] of [...senders.values()].entries()) {
    const admin = adminRoles[index] as Hex;
    const holders: Holders = known.get(admin) ?? new Map();
    known.set(admin, holders);
    for (const account of accounts) if (!holders.has(account)) holders.set(account, false);
  }
  const roles: AccessRole[] = [];
  let contradicted = 0;
  // An admin role may have no event of its own, so each round adds the ones that the last round named.
  while (roles.length < known.size) {
    if (known.size > MAX_ROLES) throw tooManyRoles();
    const round = [...known]
      .slice(roles.length)
      .map(([id, holders]) => confirmRole(view, address, id, holders, holdsEveryRole));
    for (const { contradictions, ...role } of await Promise.all(round)) {
      roles.push(role);
      contradicted += contradictions;
      if (!known.has(role.admin)) known.set(role.admin, new Map());
    }
  }
  if (contradicted > 0 && gaps.length === 0)
    gaps.push({
      part: `role members of ${address}`,
      reason: `The contract contradicts its own events for ${plural(contradicted, "membership")}. Its answers are shown, but there may be members that no event names.`,
    });
  if (events.length === 0 && gaps.length === 0)
    gaps.push({
      part: `role members of ${address}`,
      reason:
        "No role event was found. Either no role was ever granted, as in the implementation behind a proxy, or the node has dropped the contract's history.",
    });
  return { state: { address, now: view.block.timestamp, roles, adminRules }, gaps };
}
