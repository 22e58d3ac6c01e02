import { type Address, encodeFunctionData, type Hex, zeroHash } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { EventOf } from "@/lib/kernel/events";
import { readLooseEvents } from "@/lib/kernel/loose-events";
import type { Detection } from "@/lib/kernel/system";
import type { Decimal } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { fractionAbi, fractionEvents } from "./abi";
import { type Contract, followMembers } from "./members";
import { type FractionState, PLATFORM, type RewardPacket, roleKey, type ScopedRole } from "./state";

type Event = EventOf<typeof fractionEvents>;

/** An address whose key nobody has. */
const UNPRIVILEGED_CALLER: Address = "0x5757575757575757575757575757575757575757";
const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

export async function detectFraction(view: ChainView, address: Address): Promise<Detection | undefined> {
  const contract = gettersOf(view, address, fractionAbi);
  if (!(await contract.probe("getHandledRolesOf", [address]))) return undefined;
  const lists = await Promise.all([
    contract.probe("getRolesOf", [address]),
    contract.probe("getAccountsWithRole", [zeroHash]),
  ]);
  return lists.includes(undefined) ? undefined : { overrides: ["access-control"] };
}

/**
 * No getter returns the admin, and a proxy emits the same AdminChanged. So an admin-only call is simulated
 * from each candidate.
 */
async function findAdmin(view: ChainView, address: Address, events: Event[]): Promise<Address | null> {
  const candidates = distinct(events.flatMap(({ args }) => ("admin" in args ? [args.admin] : [])).reverse());
  const data = encodeFunctionData({
    abi: fractionAbi,
    functionName: "changeAdmin",
    args: [UNPRIVILEGED_CALLER],
  });
  const tries = await Promise.all(candidates.map((from) => view.call({ from, to: address, data })));
  return candidates.find((_, index) => tries[index]?.ok) ?? null;
}

async function findForwarder(contract: Contract, readings: Event[][]): Promise<Address | null> {
  const last = readings.findLast(([event]) => event?.eventName === "TrustedForwarderUpdated") ?? [];
  const candidates = last.flatMap(({ args }) => ("forwarder" in args ? [args.forwarder] : []));
  const answers = await Promise.all(
    candidates.map((candidate) => contract.probe("isTrustedForwarder", [candidate])),
  );
  return candidates.find((_, index) => answers[index] !== false) ?? null;
}

function namedMemberships(events: Event[]): (ScopedRole & { accounts: readonly Address[] })[] {
  return events.flatMap(({ args }) => {
    if (!("role" in args) || "handler" in args) return [];
    return [
      {
        id: args.role,
        campaign: "id" in args ? String(args.id) : PLATFORM,
        accounts: "accounts" in args ? args.accounts : [args.account],
      },
    ];
  });
}

function packetsIn(events: Event[]): RewardPacket[] {
  const packets = new Map<Decimal, RewardPacket["parts"]>();
  for (const { args } of events)
    if ("tokens" in args)
      packets.set(
        String(args.campaignId),
        args.tokens.map((token, index) => ({ token, units: String(args.amounts[index] ?? 0n) })),
      );
  return [...packets].map(([campaign, parts]) => ({ campaign, parts }));
}

export async function readFraction(
  view: ChainView,
  address: Address,
): Promise<{ state: FractionState; gaps: Gap[] }> {
  const contract = gettersOf(view, address, fractionAbi);
  const { readings, gaps } = await readLooseEvents(view, address, fractionEvents);
  const events = readings.flat();
  const [admin, forwarder] = await Promise.all([
    findAdmin(view, address, events),
    findForwarder(contract, readings),
  ]);
  const named = namedMemberships(events);
  const packets = packetsIn(events);
  const byCampaign = groupBy(named, ({ campaign }) => campaign);
  const campaigns = distinct([PLATFORM, ...byCampaign.keys(), ...packets.map(({ campaign }) => campaign)]);
  const followed = await Promise.all(
    campaigns.map((campaign) => {
      const seen = byCampaign.get(campaign) ?? [];
      return followMembers(contract, campaign, {
        ids: seen.map(({ id }) => id),
        accounts: [...seen.flatMap(({ accounts }) => accounts), ...(admin ? [admin] : [])],
      });
    }),
  );

  const granted = new Set(named.map(({ id }) => id));
  const neverGranted = (followed[0] ?? []).filter(({ id }) => !granted.has(id));
  const isOpen = await Promise.all(
    neverGranted.map(({ id }) => contract.get("hasRole", [id, UNPRIVILEGED_CALLER])),
  );
  const reserved: FractionState["reserved"] = neverGranted
    .filter((_, index) => isOpen[index])
    .map(({ id }) => ({ id, heldBy: "everyone" }));
  const [adminRole, ...others] = neverGranted.filter(
    ({ members }, index) => !isOpen[index] && members.length === 1 && members[0] === admin,
  );
  if (adminRole && others.length === 0) reserved.push({ id: adminRole.id, heldBy: "admin" });
  const roles = followed
    .flat()
    .filter(({ id, members }) => members.length > 0 && !reserved.some((each) => each.id === id));

  const candidates = distinct(events.flatMap(({ args }) => ("handler" in args ? [args.handler] : [])));
  const handled = await Promise.all(
    candidates.map((account) => contract.get("getHandledRolesOf", [account])),
  );
  const handlers = candidates.flatMap((account, index) =>
    (handled[index] ?? []).map((id: Hex) => ({ id, account })),
  );

  const announced = new Set(named.flatMap((role) => role.accounts.map((account) => roleKey(role) + account)));
  const silent = roles.flatMap((role) =>
    role.members.filter((member) => !announced.has(roleKey(role) + member)),
  );
  if (!admin)
    gaps.push({
      part: `the admin of ${address}`,
      reason: "No getter names it, and no account that an event names can act as it.",
    });
  if (silent.length > 0)
    gaps.push({
      part: `role members of ${address}`,
      reason: `Its getters show ${plural(silent.length, "membership")} that no event names, so there may be others that cannot be found.`,
    });
  return { state: { address, admin, reserved, roles, handlers, forwarder, packets }, gaps };
}
