import { type Address, zeroAddress } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { writerFor } from "@/lib/abi/write-call";
import { holderOfPower } from "@/lib/kernel/powers";
import { type Section, SectionError, sectionsFor } from "@/lib/kernel/section";
import { accountsSchema, integerSchema } from "@/lib/kernel/section-values";
import type { Call } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { moduleSection } from "../shared/module-section";
import { entryBefore, SENTINEL } from "../shared/modules";
import { authority, thresholdNotes } from "./actions";
import type { SafeState } from "./read";

const write = writerFor(safeAbi);

/** Swaps as many as it can, and sets the threshold with the last owner that it adds or removes. */
function ownerCalls(safe: SafeState, joining: Address[], leaving: Address[], threshold: bigint): Call[] {
  const { address } = safe;
  let owners = safe.owners;
  const calls: Call[] = [];
  const count = Math.max(joining.length, leaving.length);
  for (let index = 0; index < count; index++) {
    const [added, removed] = [joining[index], leaving[index]];
    const previous = removed ? entryBefore(owners, removed) : SENTINEL;
    owners = removed
      ? owners.flatMap((each) => (each === removed ? (added ?? []) : each))
      : [added as Address, ...owners];
    const needed = index === count - 1 ? threshold : BigInt(Math.min(safe.threshold, owners.length));
    if (added && removed) calls.push(write(address, "swapOwner", [previous, removed, added]));
    else if (removed) calls.push(write(address, "removeOwner", [previous, removed, needed]));
    else if (added) calls.push(write(address, "addOwnerWithThreshold", [added, needed]));
  }
  if (joining.length === leaving.length && threshold !== BigInt(safe.threshold))
    calls.push(write(address, "changeThreshold", [threshold]));
  return calls;
}

const ownersSection = sectionsFor<SafeState>()({
  shape: {
    owners: accountsSchema.describe("All the owners, in any order."),
    threshold: integerSchema(1n, 2n ** 32n).describe("How many owners must sign."),
  },
  snapshot: ({ owners, threshold }) => ({ owners, threshold }),
  covers: (fact) =>
    fact.kind === "setting" ? fact.key === "threshold" : Boolean(holderOfPower(fact, "owner")),
  compare(safe, { owners, threshold }) {
    if (threshold > owners.length)
      throw new SectionError(["threshold"], `It cannot be met by ${plural(owners.length, "owner")}.`);
    const joining = owners.filter((owner) => !safe.owners.includes(owner));
    const leaving = safe.owners.filter((owner) => !owners.includes(owner));
    const refused = joining.find((owner) => [zeroAddress, SENTINEL, safe.address].includes(owner));
    if (refused)
      throw new SectionError(
        ["owners", owners.indexOf(refused)],
        "The Safe refuses this address as an owner.",
      );
    const differences = [
      ...joining.map((owner) => say`${account(owner)} is not an owner, and the file lists it as one`),
      ...leaving.map((owner) => say`${account(owner)} is an owner, which the file does not list`),
    ];
    if (threshold !== BigInt(safe.threshold))
      differences.push(say`The threshold is ${safe.threshold}, and the file says ${String(threshold)}`);
    if (differences.length === 0) return [];
    const calls = ownerCalls(safe, joining, leaving, threshold);
    const remedy = { calls, authority: authority(safe), notes: thresholdNotes(threshold, owners.length) };
    const onlyRemoves = joining.length === 0 && leaving.length > 0;
    return [
      { differences, phase: leaving.length === 0 ? "grant" : onlyRemoves ? "revoke" : "change", remedy },
    ];
  },
});

export const safeSections: Section<SafeState>[] = [
  ownersSection,
  moduleSection(authority, (fact) => Boolean(holderOfPower(fact, "module"))),
];
