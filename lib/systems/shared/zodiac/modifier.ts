import { type Address, zeroAddress } from "viem";
import { modifierAbi, modifierGuardAbi } from "@/contracts-abi/zodiac";
import { gettersOf } from "@/lib/chain/read";
import { cloneSource } from "@/lib/chain/slots";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Check, Detection } from "@/lib/kernel/system";
import type { Statement } from "@/lib/model/fact";
import { setting } from "@/lib/model/fact";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { readModules } from "../modules";
import { ownershipExplanations, ownershipFacts } from "../ownership";

/** What every Zodiac modifier has. */
export interface ModifierState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  /** Null when the modifier is not a clone. */
  mastercopy: Address | null;
  owner: Address;
  avatar: Address;
  target: Address;
  /** Whether `target` has this modifier enabled as a module; null when it has no such getter. */
  attached: boolean | null;
  /** The enabled members, in list order. */
  modules: Address[];
  /** A contract that may refuse any call. Only the older modifiers can have one. */
  guard?: Address;
}

export type Versions = Record<Address, string>;

/** `answers` are those of the getters that tell this kind of modifier from the others. */
export async function detectModifier(
  view: ChainView,
  address: Address,
  answers: Promise<unknown>[],
  versions: Versions,
  otherVersion: string,
): Promise<Detection | undefined> {
  const [mastercopy, ...all] = await Promise.all([
    cloneSource(view, address),
    gettersOf(view, address, modifierAbi).probe("avatar"),
    ...answers,
  ]);
  if (all.includes(undefined)) return undefined;
  return {
    version: (mastercopy && versions[mastercopy]) ?? otherVersion,
    overrides: mastercopy ? ["ownable", "proxy"] : ["ownable"],
  };
}

export async function readModifier(view: ChainView, address: Address): Promise<ModifierState> {
  const modifier = gettersOf(view, address, modifierAbi);
  const [mastercopy, owner, avatar, target, modules, guard] = await Promise.all([
    cloneSource(view, address),
    modifier.get("owner"),
    modifier.get("avatar"),
    modifier.get("target"),
    readModules(view, address),
    gettersOf(view, address, modifierGuardAbi).probe("guard"),
  ]);
  const attached = (await gettersOf(view, target, modifierAbi).probe("isModuleEnabled", [address])) ?? null;
  const state = { address, now: view.block.timestamp, mastercopy, owner, avatar, target, attached, modules };
  return guard && guard !== zeroAddress ? { ...state, guard } : state;
}

/**
 * A node can drop logs without an error. This checks for the set-up event, and that events match the module
 * list.
 */
export function missingHistory(
  { address, modules }: ModifierState,
  history: { sawSetup: boolean; modules: Set<Address> },
): Gap[] {
  const part = `members and permissions of ${address}`;
  if (!history.sawSetup)
    return [
      {
        part,
        reason:
          "The events that were found do not begin with the modifier's set-up, so earlier ones are missing.",
      },
    ];
  const agrees =
    modules.length === history.modules.size && modules.every((module) => history.modules.has(module));
  return agrees
    ? []
    : [{ part, reason: "The modifier's list of members differs from its events, so some are missing." }];
}

/** `effect` completes "… is enabled, so". */
export function modifierFacts(state: ModifierState, effect: string): Statement[] {
  const { avatar, target, mastercopy, guard } = state;
  const facts = [
    ...ownershipFacts(state),
    setting("avatar", avatar, say`The avatar, for which its members act, is ${account(avatar)}`),
    setting("target", target, say`Allowed calls are passed on to ${account(target)}`),
  ];
  if (mastercopy)
    facts.push(setting("mastercopy", mastercopy, say`It runs the code of ${account(mastercopy)}`));
  if (guard)
    facts.push({
      kind: "control",
      power: "guard",
      account: guard,
      text: say`${account(guard)} is the guard, and may refuse any call`,
    });
  for (const module of state.modules)
    facts.push({
      ...setting(`module:${module}`, true, say`${account(module)} is enabled, so ${effect}`),
      account: module,
    });
  return facts;
}

/** The account that a fact states to be enabled on the modifier. */
export function enabledMember(fact: Statement): Address | undefined {
  return fact.kind === "setting" && fact.key.startsWith("module:") ? (fact.account as Address) : undefined;
}

type Explanation<Args> = (args: Readonly<Args>, modifier: Address) => Sentence;

export const modifierExplanations: typeof ownershipExplanations &
  Record<"enableModule" | "setAvatar" | "setTarget", Explanation<[Address]>> &
  Record<"disableModule", Explanation<[Address, Address]>> = {
  ...ownershipExplanations,
  enableModule: ([member], modifier) => say`Enable ${account(member)} on ${account(modifier)}`,
  disableModule: ([, member], modifier) => say`Disable ${account(member)} on ${account(modifier)}`,
  setAvatar: ([avatar], modifier) => say`Make ${account(avatar)} the avatar of ${account(modifier)}`,
  setTarget: ([target], modifier) => say`Have ${account(modifier)} pass its calls on to ${account(target)}`,
};

export const explainSetGuard: Explanation<[Address]> = ([guard], modifier) =>
  guard === zeroAddress
    ? say`Remove the guard of ${account(modifier)}`
    : say`Make ${account(guard)} the guard of ${account(modifier)}`;

export function faultyMastercopyCheck(faulty: Address, name: string, remedy: string): Check<ModifierState> {
  return {
    code: "faulty-mastercopy",
    title: "Faulty mastercopy",
    run: ({ address, mastercopy }) =>
      mastercopy === faulty
        ? [
            {
              severity: "high",
              text: say`${account(address)} runs ${name}, which its makers have marked faulty for a flaw in its signature checking.`,
              evidence: { mastercopy },
              remedy,
            },
          ]
        : [],
  };
}

export function unknownMastercopyCheck(
  versions: Versions,
  name: string,
  readAs: string,
): Check<ModifierState> {
  return {
    code: "unknown-mastercopy",
    title: "Unrecognised build",
    run: ({ address, mastercopy }) =>
      mastercopy && versions[mastercopy]
        ? []
        : [
            {
              severity: "medium",
              text: say`${account(address)} answers like ${name}, but is not a clone of a known mastercopy. It is read as if it were ${readAs}.`,
              evidence: { mastercopy },
              remedy: "Check its source: other code may allow calls that its events do not show.",
            },
          ],
  };
}
