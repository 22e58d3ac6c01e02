import { type Address, type Hex, zeroAddress } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type EventOf, readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import { DEFAULT_ADMIN_ROLE, readAccessControl, replay } from "../access-control";
import { readConstant } from "../shared/constant";
import { cmtatAbi, cmtatOwnAbi } from "./abi";
import { type CmtatState, GATES, roleId } from "./state";

const NEVER_GRANTED = roleId("A role that no CMTAT grants");

async function declares(view: ChainView, address: Address, name: string): Promise<boolean> {
  return (await readConstant(view, address, name)) === roleId(name);
}

export async function detectCmtat(view: ChainView, address: Address): Promise<Detection | undefined> {
  if (!(await declares(view, address, "ENFORCER_ROLE"))) return undefined;
  const token = gettersOf(view, address, cmtatAbi);
  const [admin, snapshots, deactivated, version, olderVersion, rules] = await Promise.all([
    token.probe("getRoleAdmin", [DEFAULT_ADMIN_ROLE]),
    declares(view, address, "SNAPSHOOTER_ROLE"),
    token.probe("deactivated"),
    token.probe("version"),
    token.probe("VERSION"),
    token.probe("pendingDefaultAdmin"),
  ]);
  // The light variant has no snapshots, so it lacks the one role getter whose name is unique to CMTAT.
  if (admin === undefined || !(snapshots || (deactivated !== undefined && version !== undefined)))
    return undefined;
  return {
    version: (version ?? olderVersion)?.match(/^\d[\w.-]{0,19}$/)?.[0],
    overrides: rules ? ["access-control", "ownable"] : ["access-control"],
  };
}

async function readEngine(
  view: ChainView,
  address: Address,
): Promise<{ engine: Address | null; gaps: Gap[] }> {
  const token = gettersOf(view, address, cmtatAbi);
  const [engine, version] = await Promise.all([token.probe("authorizationEngine"), token.probe("VERSION")]);
  if (engine || !version?.startsWith("2.4.")) return { engine: engine ?? null, gaps: [] };
  // 2.4 has no getter for it.
  const { events, gaps } = await readEvents(view, address, cmtatOwnAbi);
  return { engine: events.at(-1)?.args.newAuthorizationEngine ?? zeroAddress, gaps };
}

function idleRevocations(events: EventOf<typeof accessControlAbi>[]): CmtatState["idleRevocations"] {
  const byAdmin = new Map<Address, Set<Hex>>();
  for (const { eventName, args } of events) {
    if (eventName === "RoleAdminChanged") continue;
    if (args.role !== DEFAULT_ADMIN_ROLE) {
      if (eventName === "RoleRevoked") byAdmin.get(args.account)?.add(args.role);
    } else if (eventName === "RoleGranted") byAdmin.set(args.account, new Set());
    else byAdmin.delete(args.account);
  }
  return [...byAdmin].flatMap(([account, roles]) => [...roles].map((role) => ({ role, account })));
}

export async function readCmtat(
  view: ChainView,
  address: Address,
): Promise<{ state: CmtatState; gaps: Gap[] }> {
  const token = gettersOf(view, address, cmtatAbi);
  const names = Object.keys(GATES);
  const [{ events }, { engine, gaps: engineGaps }, has] = await Promise.all([
    readEvents(view, address, accessControlAbi),
    readEngine(view, address),
    Promise.all(names.map((name) => declares(view, address, name))),
  ]);
  const declared = names.filter((_, index) => has[index]).map(roleId);
  const named = [...(replay(events).get(DEFAULT_ADMIN_ROLE)?.keys() ?? [])];
  const holdsAll = await Promise.all(named.map((each) => token.get("hasRole", [NEVER_GRANTED, each])));
  const holdsEveryRole = new Set(named.filter((_, index) => holdsAll[index]));
  const { state, gaps } = await readAccessControl(view, address, { declared, holdsEveryRole });
  const adminHoldsAll = holdsEveryRole.size > 0;
  return {
    state: {
      ...state,
      adminHoldsAll,
      declared,
      engine,
      idleRevocations: adminHoldsAll ? idleRevocations(events) : [],
    },
    gaps: gaps.length > 0 ? gaps : engineGaps,
  };
}
