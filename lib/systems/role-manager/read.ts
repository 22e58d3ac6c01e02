import type { Address, Hex } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readLooseEvents } from "@/lib/kernel/loose-events";
import type { Detection } from "@/lib/kernel/system";
import { roleManagerAbi } from "./abi";
import type { RoleManagerState } from "./state";
import { replayVotes } from "./votes";

export async function detectRoleManager(view: ChainView, address: Address): Promise<Detection | undefined> {
  const contract = gettersOf(view, address, roleManagerAbi);
  const governorRole = await contract.probe("GOVERNOR_ROLE_NAME");
  if (!governorRole) return undefined;
  const [holds, votes] = await Promise.all([
    contract.probe("hasRole", [address, governorRole]),
    contract.probe("govRequests", [address]),
  ]);
  return holds === undefined ? undefined : { version: votes === undefined ? "without voting" : undefined };
}

export async function readRoleManager(
  view: ChainView,
  address: Address,
): Promise<{ state: RoleManagerState; gaps: Gap[] }> {
  const contract = gettersOf(view, address, roleManagerAbi);
  const [{ readings, gaps }, governorRole, adminRole, utilityRole, votes] = await Promise.all([
    readLooseEvents(view, address, roleManagerAbi),
    contract.get("GOVERNOR_ROLE_NAME"),
    contract.probe("ADMIN_ROLE_NAME"),
    contract.probe("UTILITY_ACCOUNT_ROLE_NAME"),
    contract.probe("govRequests", [address]),
  ]);
  const events = readings.flatMap((each) => each.slice(0, 1));
  const named = new Map<Hex, Map<Address, boolean>>(
    [governorRole, adminRole, utilityRole].flatMap((id) => (id ? [[id, new Map()]] : [])),
  );
  for (const { eventName, args } of events)
    if ("roleName" in args)
      named.set(
        args.roleName,
        (named.get(args.roleName) ?? new Map()).set(args.user, eventName === "RoleAdded"),
      );
  let agrees = (named.get(governorRole)?.size ?? 0) > 0;
  const roles = await Promise.all(
    [...named].map(async ([id, holders]) => {
      const accounts = [...holders.keys()];
      // The contract reverts for the zero address.
      const holds = await Promise.all(
        accounts.map(async (account) => (await contract.probe("hasRole", [account, id])) === true),
      );
      agrees &&= accounts.every((account, index) => holders.get(account) === holds[index]);
      return { id, members: accounts.filter((_, index) => holds[index]) };
    }),
  );
  const { requests, threshold } = replayVotes(events, governorRole);
  const counts = await Promise.all(
    requests.map(({ candidate }) => contract.probe("govRequests", [candidate])),
  );
  agrees &&= requests.every(({ voters }, index) => counts[index] === BigInt(voters.length));
  if (!agrees && gaps.length === 0)
    gaps.push({
      part: `members and votes of ${address}`,
      reason:
        "Its events name no governor, or its getters contradict them. There may be members and votes that no event names.",
    });
  const voting = votes === undefined ? null : { requests, threshold: gaps.length === 0 ? threshold : null };
  return { state: { address, governorRole, adminRole: adminRole ?? null, roles, voting }, gaps };
}
