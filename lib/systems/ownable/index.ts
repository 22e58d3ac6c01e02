import { type Address, decodeErrorResult, type Hex, parseAbi } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { gettersOf } from "@/lib/chain/read";
import { explainer } from "@/lib/kernel/explainer";
import { reachByPower } from "@/lib/kernel/powers";
import type { Check, System } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import type { Statement } from "@/lib/model/fact";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { ownerSection } from "../shared/owner-section";
import {
  noOwnerCheck,
  type Owned,
  ownershipActions,
  ownershipExplanations,
  ownershipFacts,
} from "../shared/ownership";

export interface OwnableState extends Owned {
  /** A contract that lets others call the owner's functions too, as in Solmate's Auth and DSAuth. */
  authority?: Address;
}

const authorityAbi = parseAbi(["function authority() view returns (address)"]);

const ownerlessCheck: Check<OwnableState> = {
  ...noOwnerCheck,
  applies: ({ authority }) => authority === undefined,
};

function authorityFacts({ authority }: OwnableState): Statement[] {
  if (!authority) return [];
  const text = say`${account(authority)} decides who may act in the owner's place`;
  return [{ kind: "control", power: "authority", account: authority, text }];
}

function explainRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: ownableAbi, data });
  return error.errorName === "OwnableUnauthorizedAccount"
    ? say`${account(error.args[0])} is not the owner`
    : undefined;
}

export const ownable: System<OwnableState> = {
  name: "ownable",
  title: "Ownable",
  isGeneric: true,
  abi: ownableAbi,
  async detect(view, address) {
    const getters = gettersOf(view, address, ownableAbi);
    const [owner, pendingOwner] = await Promise.all([getters.probe("owner"), getters.probe("pendingOwner")]);
    return owner && (pendingOwner ? { version: "two-step" } : {});
  },
  async read(view, address) {
    const getters = gettersOf(view, address, ownableAbi);
    const [owner, pendingOwner] = await Promise.all([getters.get("owner"), getters.probe("pendingOwner")]);
    const asked = isBurnAddress(owner)
      ? await gettersOf(view, address, authorityAbi).probe("authority")
      : undefined;
    const authority = asked && (await view.code(asked)) !== "0x" ? asked : undefined;
    return { state: { address, owner, pendingOwner, authority }, gaps: [] };
  },
  facts: (state) => [...ownershipFacts(state), ...authorityFacts(state)],
  explain: explainer(ownableAbi, {
    ...ownershipExplanations,
    acceptOwnership: (_, contract) => say`Accept ownership of ${account(contract)}`,
  }),
  explainRevert,
  powers: { reach: reachByPower({ pending: /^pending-owner$/ }) },
  actions: ownershipActions,
  sections: [ownerSection],
  checks: [ownerlessCheck],
};
