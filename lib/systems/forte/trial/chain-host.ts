import type { Address } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import { type PlannedTransaction, simulate } from "@/lib/simulation/simulate";
import { forteAbi } from "../abi";
import type { Policy } from "../state";
import type { Host } from "./evaluate";
import { Halt } from "./machine";

/** A chain as it is, or as some transactions would leave it. */
export interface Stage {
  base: ChainView;
  transactions: PlannedTransaction[];
  view: ChainView;
}

const MOST_FOREIGN_CALLS = 100;

export function chainHost({ base, transactions, view }: Stage, engine: Address, policy: Policy): Host {
  const getters = gettersOf(view, engine, forteAbi);
  const made: PlannedTransaction[] = [];
  return {
    mappedValue: (tracker, key) =>
      getters.get("getMappedTrackerValue", [BigInt(policy.id), BigInt(tracker.id), key]),
    async foreignCall({ address, selector, name }, data) {
      if (made.length === MOST_FOREIGN_CALLS)
        throw new AmbitError(
          "too-many-calls",
          `A trial makes at most ${MOST_FOREIGN_CALLS} foreign calls.`,
          422,
        );
      const restricted = await getters.get("getAllPermissionedFCs");
      const isRestricted = restricted.permissionedForeignCallAddresses.some(
        (each, at) => each === address && restricted.permissionedForeignCallSignatures[at] === selector,
      );
      const permitted = isRestricted
        ? await getters.get("getForeignCallPermissionList", [address, selector])
        : undefined;
      if (permitted && !permitted.some((admin) => admin === policy.admin))
        throw new Halt(
          `the policy's admin is not on the permission list of ${name} ("Not Permissioned For Foreign Call")`,
        );
      // A foreign call may change state, so each runs after those before it.
      const call = { from: engine, to: address, data };
      made.push(call);
      const run = await simulate(base, { transactions: [...transactions, ...made] });
      return (run.status === "done" && run.results.at(-1)) || view.call(call);
    },
  };
}
