import { type Address, zeroAddress } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, parsedBy } from "@/lib/kernel/fields";
import { holderOfPower } from "@/lib/kernel/powers";
import { plural } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { isAtLeast } from "@/lib/safe/version";
import { entryBefore, SENTINEL } from "../shared/modules";
import type { SafeState } from "./read";

const write = writerFor(safeAbi);
const action = actionsFor<SafeState>();
export const authority = ({ address }: SafeState): Authority => ({
  accounts: [address],
  who: say`the Safe itself`,
});

function thresholdField(now: number, owners: number): Field<bigint> {
  const schema = parsedBy((text) => {
    if (!/^\d{1,9}$/.test(text) || Number(text) < 1 || Number(text) > owners)
      throw new Error(`With ${plural(owners, "owner")}, the threshold is 1 to ${owners}.`);
    return BigInt(text);
  });
  return {
    kind: "text",
    label: "Threshold",
    help: `How many of the ${plural(owners, "owner")} must sign.`,
    initial: String(Math.min(now, owners)),
    schema,
  };
}

export function thresholdNotes(threshold: bigint, owners: number): Sentence[] {
  if (owners === 1) return [];
  if (threshold === 1n) return [say`Any one owner could then act alone.`];
  return Number(threshold) === owners
    ? [say`Every owner must then sign, so one lost key locks the Safe.`]
    : [];
}

function vetNewOwner({ address, owners }: SafeState, owner: Address): void {
  if (owners.includes(owner)) throw new FieldError("owner", "This account is already an owner.");
  if (owner === address || owner === SENTINEL)
    throw new FieldError("owner", "The Safe refuses this address as an owner.");
}

const ownerActions: Action<SafeState>[] = [
  action({
    id: "add-owner",
    title: "Add an owner",
    summary: "Add a signer, and set the threshold.",
    group: "Owners",
    fields: ({ threshold, owners }) => ({
      owner: addressField("New owner"),
      threshold: thresholdField(threshold, owners.length + 1),
    }),
    authority,
    plan(safe, { owner, threshold }) {
      vetNewOwner(safe, owner);
      return {
        calls: [write(safe.address, "addOwnerWithThreshold", [owner, threshold])],
        notes: thresholdNotes(threshold, safe.owners.length + 1),
      };
    },
  }),
  action({
    id: "remove-owner",
    title: "Remove an owner",
    summary: "Remove a signer, and set the threshold.",
    group: "Owners",
    available: ({ owners }) => owners.length > 1,
    revokes(fact, successor) {
      const leaving = holderOfPower(fact, "owner");
      return leaving && !successor ? [{ leaving }] : [];
    },
    fields: ({ threshold, owners }) => ({
      leaving: accountChoiceField("Owner", owners),
      threshold: thresholdField(threshold, owners.length - 1),
    }),
    authority,
    plan: ({ address, owners }, { leaving, threshold }) => ({
      calls: [write(address, "removeOwner", [entryBefore(owners, leaving), leaving, threshold])],
      notes: thresholdNotes(threshold, owners.length - 1),
    }),
  }),
  action({
    id: "swap-owner",
    title: "Replace an owner",
    summary: "Put another account in a signer's place.",
    group: "Owners",
    revokes(fact, owner) {
      const leaving = holderOfPower(fact, "owner");
      return leaving && owner && [{ leaving, owner }];
    },
    fields: ({ owners }) => ({
      leaving: accountChoiceField("Owner", owners),
      owner: addressField("New owner"),
    }),
    authority,
    plan(safe, { leaving, owner }) {
      vetNewOwner(safe, owner);
      return {
        calls: [write(safe.address, "swapOwner", [entryBefore(safe.owners, leaving), leaving, owner])],
      };
    },
  }),
  action({
    id: "change-threshold",
    title: "Change the threshold",
    summary: "Set how many owners must sign.",
    group: "Owners",
    fields: ({ threshold, owners }) => ({ threshold: thresholdField(threshold, owners.length) }),
    authority,
    plan: (safe, { threshold }) =>
      Number(threshold) === safe.threshold
        ? { calls: [] }
        : {
            calls: [write(safe.address, "changeThreshold", [threshold])],
            notes: thresholdNotes(threshold, safe.owners.length),
          },
  }),
];

const extensionActions: Action<SafeState>[] = [
  action({
    id: "enable-module",
    title: "Enable a module",
    summary: "Let a contract act for the Safe without signatures.",
    group: "Modules and guard",
    grants: (fact, module) => holderOfPower(fact, "module") && [{ module }],
    fields: () => ({ module: addressField("Module") }),
    authority,
    plan({ address, modules }, { module }) {
      if (modules.includes(module)) throw new FieldError("module", "This module is already enabled.");
      if (module === SENTINEL) throw new FieldError("module", "The Safe refuses this address as a module.");
      return {
        calls: [write(address, "enableModule", [module])],
        notes: [
          say`${account(module)} can then move every asset and replace the owners, limited only by its own code.`,
        ],
      };
    },
  }),
  action({
    id: "disable-module",
    title: "Remove a module",
    summary: "Stop a contract from acting for the Safe.",
    group: "Modules and guard",
    available: ({ modules }) => modules.length > 0,
    revokes(fact) {
      const module = holderOfPower(fact, "module");
      return module && [{ module }];
    },
    fields: ({ modules }) => ({ module: accountChoiceField("Module", modules) }),
    authority,
    plan: ({ address, modules }, { module }) => ({
      calls: [write(address, "disableModule", [entryBefore(modules, module), module])],
    }),
  }),
  action({
    id: "set-guard",
    title: "Set the guard",
    summary: "A contract that may refuse any of the owners' transactions.",
    group: "Modules and guard",
    available: ({ version }) => isAtLeast(version, "1.3"),
    fields: () => ({
      guard: addressField("Guard", { allowZero: true, help: "The zero address removes it." }),
    }),
    authority,
    plan: (safe, { guard }) => ({
      calls: guard === (safe.guard ?? zeroAddress) ? [] : [write(safe.address, "setGuard", [guard])],
      notes:
        guard === zeroAddress
          ? []
          : [
              say`A guard that refuses everything, or an address without code, locks the Safe for good unless a module can remove it. The preview does not try a later transaction.`,
            ],
    }),
  }),
  action({
    id: "set-fallback-handler",
    title: "Set the fallback handler",
    summary: "The contract that answers calls which the Safe does not know.",
    group: "Modules and guard",
    available: ({ version }) => isAtLeast(version, "1.1"),
    fields: () => ({
      handler: addressField("Handler", { allowZero: true, help: "The zero address removes it." }),
    }),
    authority,
    plan(safe, { handler }) {
      if (handler === safe.address)
        throw new FieldError("handler", "A Safe that is its own handler can be taken over.");
      const calls =
        handler === (safe.fallbackHandler ?? zeroAddress)
          ? []
          : [write(safe.address, "setFallbackHandler", [handler])];
      return { calls, notes: [say`The handler decides which signatures count as the Safe's own.`] };
    },
  }),
];

export const safeActions: Action<SafeState>[] = [...ownerActions, ...extensionActions];
