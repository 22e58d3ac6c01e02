import type { Address } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { forteAbi } from "../abi";
import { policyRoles } from "../roles";
import { type ClientState, isBlank } from "../state";
import { latestHolder } from "./admin-holders";
import { readContent } from "./content";
import type { EngineHistory } from "./history";

/** They are only offered in a form, so the newest will do. */
const MOST_OFFERED = 20;

export async function readEmptyPolicies(
  view: ChainView,
  engine: Address,
  history: EngineHistory,
  admin: Address,
): Promise<ClientState["emptyPolicies"]> {
  const candidates = [...history.policies]
    .filter(
      ([id, { origin, deleted, wasApplied, selectors, lastRuleId }]) =>
        origin === "mined" &&
        !deleted &&
        !wasApplied &&
        selectors.size + lastRuleId === 0 &&
        latestHolder(history, policyRoles(id))?.[0] === admin,
    )
    .slice(-MOST_OFFERED);
  const getters = gettersOf(view, engine, forteAbi);
  const found = await Promise.all(
    candidates.map(async ([id, past]) => {
      const [content, cemented] = await Promise.all([
        readContent(getters, id, past),
        getters.get("isCementedPolicy", [BigInt(id)]),
      ]);
      return isBlank(content) && !cemented ? [{ id, name: content.name }] : [];
    }),
  );
  return found.flat();
}
