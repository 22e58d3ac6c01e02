import { type Address, zeroAddress } from "viem";
import { type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import { type Owned, ownershipActions } from "./ownership";

function correct(state: Owned, wanted: Address, sender: Address | undefined): Correction | undefined {
  const { owner, pendingOwner = zeroAddress } = state;
  if (owner === wanted)
    return pendingOwner === zeroAddress
      ? undefined
      : {
          differences: [say`${account(pendingOwner)} may accept ownership, which the file does not give it`],
          phase: "revoke",
          remedy: remedyByForm(ownershipActions, "cancel-ownership-transfer", state, {}),
        };
  const differences = [say`The owner is ${account(owner)}, and the file says ${account(wanted)}`];
  if (wanted === zeroAddress)
    return {
      differences,
      phase: "revoke",
      remedy: { refusal: "Renouncing cannot be undone, so it has its own form." },
    };
  if (pendingOwner === wanted)
    return {
      differences,
      phase: "grant",
      remedy: remedyByForm(ownershipActions, "accept-ownership", state, {}),
    };
  const remedy = remedyByForm(ownershipActions, "transfer-ownership", state, { newOwner: wanted });
  return { differences, phase: "revoke", demotesSender: owner === sender, remedy };
}

export const ownerSection: Section<Owned> = sectionsFor<Owned>()({
  shape: { owner: addressSchema.describe("The owner. No other account may be waiting to accept ownership.") },
  snapshot: ({ owner }) => ({ owner }),
  covers: (fact) => fact.kind === "control" && /^(pending-)?owner$/.test(fact.power),
  compare: (state, { owner }, sender) => [correct(state, owner, sender) ?? []].flat(),
});
