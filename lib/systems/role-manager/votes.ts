import type { Address, Hex } from "viem";
import type { EventOf } from "@/lib/kernel/events";
import type { roleManagerAbi } from "./abi";
import type { GovernorRequest, Threshold } from "./state";

/**
 * A completed vote shows the threshold exactly. Until then it is above every count that changed nothing,
 * and at most the number of founding governors, which the constructor checks.
 */
export function replayVotes(
  events: EventOf<typeof roleManagerAbi>[],
  governorRole: Hex,
): { requests: GovernorRequest[]; threshold: Threshold } {
  const open = new Map<Address, GovernorRequest>();
  let exact: number | undefined;
  let highest = 0;
  let founders = 0;
  for (const { eventName, args } of events) {
    if (eventName === "RoleAdded" && args.roleName === governorRole && highest === 0) founders += 1;
    if (!("govAddress" in args)) continue;
    const request = open.get(args.govAddress) ?? { candidate: args.govAddress, removes: false, voters: [] };
    open.set(args.govAddress, request);
    if (eventName === "RequestConfirmed") {
      request.removes = args.operationType === 1;
      highest = Math.max(highest, request.voters.push(args.sender));
    } else if (eventName === "ConfirmationRevoked")
      request.voters = request.voters.filter((voter) => voter !== args.sender);
    else {
      exact = request.voters.length;
      open.delete(args.govAddress);
    }
  }
  return {
    requests: [...open.values()].filter(({ voters }) => voters.length > 0),
    threshold: { least: exact ?? highest + 1, most: exact ?? Math.max(founders, highest + 1) },
  };
}
