import { decodeErrorResult, type Hex } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { gettersOf } from "@/lib/chain/read";
import { explainer } from "@/lib/kernel/explainer";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { account, type Sentence, say } from "@/lib/model/sentence";
import {
  noOwnerCheck,
  type Owned,
  ownershipActions,
  ownershipExplanations,
  ownershipFacts,
} from "../shared/ownership";

export type OwnableState = Owned;

function explainRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: ownableAbi, data });
  return error.errorName === "OwnableUnauthorizedAccount"
    ? say`${account(error.args[0])} is not the owner`
    : undefined;
}

export const ownable: System<OwnableState> = {
  name: "ownable",
  title: "Ownable",
  abi: ownableAbi,
  async detect(view, address) {
    const getters = gettersOf(view, address, ownableAbi);
    const [owner, pendingOwner] = await Promise.all([getters.probe("owner"), getters.probe("pendingOwner")]);
    return owner && (pendingOwner ? { version: "two-step" } : {});
  },
  async read(view, address) {
    const getters = gettersOf(view, address, ownableAbi);
    const [owner, pendingOwner] = await Promise.all([getters.get("owner"), getters.probe("pendingOwner")]);
    return { state: { address, owner, pendingOwner }, gaps: [] };
  },
  facts: ownershipFacts,
  explain: explainer(ownableAbi, {
    ...ownershipExplanations,
    acceptOwnership: (_, contract) => say`Accept ownership of ${account(contract)}`,
  }),
  explainRevert,
  powers: { reach: reachByPower({ pending: /^pending-owner$/ }) },
  actions: ownershipActions,
  checks: [noOwnerCheck],
};
