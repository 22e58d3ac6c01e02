import { type Address, type Hex, zeroAddress } from "viem";
import { accessManagedAbi, accessManagerAbi } from "@/contracts-abi/access-manager";
import { type Getters, gettersOf } from "@/lib/chain/read";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import { discover, type RoleLeads, type TargetLeads } from "./discover";
import { ADMIN_ROLE, type Delay, type ManagerState, type Member, type Role, type Target } from "./state";

type Manager = Getters<typeof accessManagerAbi>;
type ManagerReading = { state: ManagerState; gaps: Gap[] };

export async function detectManager(view: ChainView, address: Address): Promise<Detection | undefined> {
  const { probe } = gettersOf(view, address, accessManagerAbi);
  if ((await probe("minSetback")) === undefined) return undefined;
  const answers = await Promise.all([probe("expiration"), probe("getAccess", [0n, zeroAddress])]);
  return answers.includes(undefined) ? undefined : {};
}

/** Undefined for a contract that is not AccessManaged. Solmate's Auth also has `authority()`. */
export async function readAuthority(view: ChainView, address: Address): Promise<Address | undefined> {
  const { probe } = gettersOf(view, address, accessManagedAbi);
  return (await probe("isConsumingScheduledOp")) && probe("authority");
}

/** No getter gives a coming grant delay or admin delay. The last one announced is coming if it is not yet in force. */
function delayOf(seconds: number, announced: Delay["next"]): Delay {
  return announced && announced.seconds !== seconds ? { seconds, next: announced } : { seconds };
}

async function readMember({ get }: Manager, role: bigint, account: Address): Promise<Member[]> {
  const [[since, seconds, coming, from], [isMember]] = await Promise.all([
    get("getAccess", [role, account]),
    get("hasRole", [role, account]),
  ]);
  if (since === 0 && !isMember) return [];
  const delay = delayOf(seconds, from > 0 ? { seconds: coming, from } : undefined);
  return [{ account, ...(!isMember && { startsAt: since }), delay }];
}

async function readRole(manager: Manager, id: bigint, leads: RoleLeads): Promise<Role> {
  const [admin, guardian, grantDelay, members] = await Promise.all([
    manager.get("getRoleAdmin", [id]),
    manager.get("getRoleGuardian", [id]),
    manager.get("getRoleGrantDelay", [id]),
    Promise.all([...leads.accounts].map((account) => readMember(manager, id, account))),
  ]);
  return {
    id: String(id),
    ...(leads.label && { label: leads.label }),
    admin: String(admin),
    guardian: String(guardian),
    grantDelay: delayOf(grantDelay, leads.grantDelay),
    members: members.flat(),
  };
}

async function readTarget(
  view: ChainView,
  manager: Address,
  address: Address,
  leads: TargetLeads,
): Promise<Target> {
  const { get } = gettersOf(view, manager, accessManagerAbi);
  const withRole = async (selector: Hex): Promise<Target["functions"][number]> => ({
    selector,
    role: String(await get("getTargetFunctionRole", [address, selector])),
  });
  const [authority, closed, adminDelay, functions] = await Promise.all([
    readAuthority(view, address),
    get("isTargetClosed", [address]),
    get("getTargetAdminDelay", [address]),
    Promise.all([...leads.selectors].map(withRole)),
  ]);
  return {
    address,
    isManaged: authority === manager,
    closed,
    adminDelay: delayOf(adminDelay, leads.adminDelay),
    functions: functions.filter(({ role }) => role !== ADMIN_ROLE),
  };
}

async function readAnew(view: ChainView, address: Address): Promise<ManagerReading> {
  const manager = gettersOf(view, address, accessManagerAbi);
  const [{ events, gaps }, expiration, minSetback] = await Promise.all([
    readEvents(view, address, accessManagerAbi),
    manager.get("expiration"),
    manager.get("minSetback"),
  ]);
  const leads = discover(events);
  const [roles, targets, operations] = await Promise.all([
    Promise.all([...leads.roles].map(([id, role]) => readRole(manager, id, role))),
    Promise.all([...leads.targets].map(([target, each]) => readTarget(view, address, target, each))),
    Promise.all(
      [...leads.operations.values()].map(async (operation) => ({
        ...operation,
        readyAt: await manager.get("getSchedule", [operation.id]),
      })),
    ),
  ]);
  if (gaps.length === 0 && leads.roles.get(0n)?.accounts.size === 0)
    gaps.push({
      part: `the roles of ${address}`,
      reason: "Its history lacks the grant to its first admin, so other events may be missing too.",
    });
  const state = {
    address,
    now: view.block.timestamp,
    expiration,
    minSetback,
    roles: roles.sort((left, right) => (BigInt(left.id) < BigInt(right.id) ? -1 : 1)),
    targets,
    operations: operations.filter(({ readyAt }) => readyAt > 0),
  };
  return { state, gaps };
}

/** Every managed contract reads its manager, so the answer is shared: do not change it. */
export function readManager(view: ChainView, address: Address): Promise<ManagerReading> {
  return sharedRead(
    view,
    `access-manager ${address}`,
    () => readAnew(view, address),
    ({ state, gaps }) => (gaps.length > 0 ? undefined : state.roles.flatMap(({ members }) => members).length),
  );
}
