import { type Address, zeroAddress } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, FieldError } from "@/lib/kernel/action";
import { addressField, confirmationField } from "@/lib/kernel/fields";
import { holderOfPower } from "@/lib/kernel/powers";
import type { Check, ContractState } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import type { Statement } from "@/lib/model/fact";
import { account, type Sentence, say } from "@/lib/model/sentence";

/** Ownable, as it appears inside many systems. */
export interface Owned extends ContractState {
  owner: Address;
  /** Present when ownership moves in two steps; the zero address when no hand-over is under way. */
  pendingOwner?: Address;
}

const write = writerFor(ownableAbi);
const action = actionsFor<Owned>();
const isHandingOver = (state: Owned): boolean => (state.pendingOwner ?? zeroAddress) !== zeroAddress;

export function ownerAuthority(state: Owned): Authority {
  return { accounts: state.owner === zeroAddress ? [] : [state.owner], who: say`the owner` };
}

export function ownershipFacts({ owner, pendingOwner = zeroAddress }: Owned): Statement[] {
  const facts: Statement[] = [];
  if (owner !== zeroAddress)
    facts.push({
      kind: "control",
      power: "owner",
      account: owner,
      text: say`${account(owner)} is the owner`,
    });
  if (pendingOwner !== zeroAddress)
    facts.push({
      kind: "control",
      power: "pending-owner",
      account: pendingOwner,
      text: say`${account(pendingOwner)} may accept ownership`,
    });
  return facts;
}

export const ownershipExplanations = {
  transferOwnership: ([newOwner]: readonly [Address], contract: Address): Sentence =>
    say`Hand ownership of ${account(contract)} to ${account(newOwner)}`,
  renounceOwnership: (_: readonly [], contract: Address): Sentence =>
    say`Give up ownership of ${account(contract)} for good`,
};

export const ownershipActions: Action<Owned>[] = [
  action({
    id: "transfer-ownership",
    title: "Transfer ownership",
    summary: "Hand the owner's powers to another account.",
    group: "Ownership",
    revokes: (fact, successor) => holderOfPower(fact, "owner") && successor && [{ newOwner: successor }],
    fields: () => ({ newOwner: addressField("New owner") }),
    authority: ownerAuthority,
    plan(state, { newOwner }) {
      if (newOwner === state.owner) throw new FieldError("newOwner", "This account is already the owner.");
      const note =
        state.pendingOwner === undefined
          ? say`This takes effect at once. Only ${account(newOwner)} could hand ownership back.`
          : say`The owner stays the same until ${account(newOwner)} accepts.`;
      return { calls: [write(state.address, "transferOwnership", [newOwner])], notes: [note] };
    },
  }),
  action({
    id: "accept-ownership",
    title: "Accept ownership",
    summary: "Complete the pending hand-over.",
    group: "Ownership",
    available: isHandingOver,
    fields: () => ({}),
    authority: ({ pendingOwner }) => ({
      accounts: pendingOwner ? [pendingOwner] : [],
      who: say`the pending owner`,
    }),
    plan: (state) => ({ calls: [write(state.address, "acceptOwnership", [])] }),
  }),
  action({
    id: "cancel-ownership-transfer",
    title: "Cancel the hand-over",
    summary: "Withdraw the offer to the pending owner.",
    group: "Ownership",
    revokes: (fact) => holderOfPower(fact, "pending-owner") && [{}],
    available: isHandingOver,
    fields: () => ({}),
    authority: ownerAuthority,
    plan: (state) => ({ calls: [write(state.address, "transferOwnership", [zeroAddress])] }),
  }),
  action({
    id: "renounce-ownership",
    title: "Renounce ownership",
    summary: "Leave the contract without an owner, for good.",
    group: "Ownership",
    fields: () => ({ confirm: confirmationField("RENOUNCE", "Nobody will be able to act as owner again.") }),
    authority: ownerAuthority,
    plan: (state) => ({ calls: [write(state.address, "renounceOwnership", [])] }),
  }),
];

export const noOwnerCheck: Check<Owned> = {
  code: "no-admin",
  title: "No owner left",
  run: ({ address, owner }) =>
    isBurnAddress(owner)
      ? [
          {
            severity: "high",
            text: say`${account(address)} has no owner, so nobody can use the owner's functions again.`,
            evidence: { owner },
            remedy: "Unless freezing it is the aim, hand ownership to another account instead.",
          },
        ]
      : [],
};
