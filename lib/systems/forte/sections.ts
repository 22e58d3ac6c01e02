import { type Address, type Hex, keccak256, stringToBytes } from "viem";
import { z } from "zod";
import {
  Commented,
  type Correction,
  remedyByForm,
  remedyOrRefusal,
  type Section,
  SectionError,
  sectionsFor,
} from "@/lib/kernel/section";
import { integerSchema, integerValue, listSchema, mappingSchema } from "@/lib/kernel/section-values";
import { callTo, type Decimal } from "@/lib/model/call";
import { sameJson } from "@/lib/model/same-json";
import { addressSchema, hashSchema } from "@/lib/model/schemas";
import { account, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import { assertApplicable } from "./actions/apply";
import { clientActions } from "./actions/client";
import { adminAuthority, changeablePolicy, policyAuthority, write } from "./actions/fields";
import { explainForteCall } from "./explain";
import { compilePolicy } from "./policy/compile";
import { Opcode } from "./policy/content";
import { decompilePolicy } from "./policy/decompile";
import { planEdit } from "./policy/plan";
import { type PolicySource, sourceSchema } from "./policy/source";
import { trackersNamedBy } from "./rule-body";
import {
  type AnyForteState,
  type ForteState,
  findContract,
  findPolicy,
  isClient,
  isEngine,
  type Policy,
} from "./state";
import { attachedRules } from "./usage";
import { policyList } from "./words";

const section = sectionsFor<AnyForteState>();
const idSchema = integerSchema(1n, 2n ** 64n).transform(String);

/** An engine's own state, or the part of it that concerns a calling contract. */
function engineOf(state: AnyForteState): ForteState | null {
  if (isClient(state)) return state.governance;
  return isEngine(state) ? state : null;
}

const hasEngine = (state: AnyForteState): boolean => engineOf(state) !== null;

function isWrittenByRules(policy: Policy, tracker: number): boolean {
  return attachedRules(policy).some(({ body }) =>
    [Opcode.TRU, Opcode.TRUM].some((opcode) => trackersNamedBy(body, opcode).includes(tracker)),
  );
}

/** A tracker that no rule writes is a setting, such as a limit, so the file holds its live value. */
function withLiveSettings(policy: Policy): Policy {
  const trackers = policy.trackers.map((tracker) => {
    if (isWrittenByRules(policy, tracker.id)) return tracker;
    const entries = tracker.entries.map((entry) => ({ ...entry, initialValue: entry.value }));
    return { ...tracker, entries, initialValue: tracker.mapped ? tracker.initialValue : tracker.value };
  });
  return { ...policy, trackers };
}

function coversPolicyFact(key: string, state: AnyForteState): boolean {
  const [, id, tracker] = /^policy:(\d+):tracker:(\d+):value/.exec(key) ?? [];
  const policy = engineOf(state)?.policies.find((each) => each.id === id);
  if (policy) return !isWrittenByRules(policy, Number(tracker));
  return /^policy:\d+(:type|:function:\w+|:foreignCall:\d+|:tracker:\d+|:rule:\d+:\w+)?$/.test(key);
}

/** Pins the stored rules that their text does not wholly describe. Undefined when it describes them all. */
function fingerprintOf(policy: Policy): Hex | undefined {
  const { ruleText, caveats } = decompilePolicy(policy);
  const inexact = policy.functions.flatMap(({ selector, ruleIds }) =>
    policy.rules.filter((rule) => ruleIds.includes(rule.id) && ruleText(rule, selector).caveats.length > 0),
  );
  if (inexact.length + caveats.length === 0) return undefined;
  return keccak256(stringToBytes(JSON.stringify([inexact.map(({ body }) => body), caveats])));
}

function correctPolicy(
  engine: ForteState,
  id: Decimal,
  source: PolicySource,
  pinned: Hex | undefined,
): Correction[] {
  const stored = findPolicy(engine, id);
  const policy = stored && withLiveSettings(stored);
  const refused = (difference: Sentence, refusal: string): Correction[] => [
    { differences: [difference], phase: "change", remedy: { refusal } },
  ];
  if (!policy)
    return refused(
      say`Policy ${id}, which the file describes, is not there`,
      "Anyone can take the next id, so create a policy with its form. Under a calling contract, list it in applied too.",
    );
  const { content, problems } = compilePolicy(source, policy);
  if (!content) {
    const { path = "", message = "" } = problems.find(({ severity }) => severity === "error") ?? {};
    throw new SectionError(
      ["policies", id, ...path.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step))],
      message,
    );
  }
  // The engine never updates a stored initial value, and resetting a running total is no part of a policy.
  const trackers = content.trackers.map(
    (tracker) =>
      policy.trackers.find(
        ({ id, mapped }) => id === tracker.id && !mapped && isWrittenByRules(policy, id),
      ) ?? tracker,
  );
  const { data, notes } = planEdit(policy, { ...content, trackers });
  if (data.length === 0) {
    const fingerprint = fingerprintOf(policy);
    return fingerprint === undefined || fingerprint === pinned
      ? []
      : refused(
          say`Policy ${id} holds rules that text cannot wholly describe, and they do not have the file's fingerprint`,
          "Review the policy, and take a new snapshot.",
        );
  }
  const steps = data.map((each) => explainForteCall(engine.address, each) ?? say`another change`);
  const remedy = remedyOrRefusal(() => {
    changeablePolicy(engine, id);
    return {
      calls: data.map((each) => callTo(engine.address, each)),
      authority: policyAuthority(engine, { policy: id }),
      notes: notes.map((note) => [note]),
    };
  });
  const difference = say`Policy ${id}, ${quote(policy.name)}, differs from the file, which takes: ${listOf(steps)}`;
  return [{ differences: [difference], phase: "change", remedy }];
}

const policySection = section({
  shape: {
    policies: mappingSchema(idSchema, sourceSchema).describe(
      "By id, in Forte's policy format. An engine is shared, so a policy that is not listed is not checked.",
    ),
    fingerprints: z.optional(
      mappingSchema(idSchema, hashSchema).describe(
        "By policy, a hash of the rules that text cannot wholly describe.",
      ),
    ),
  },
  available: hasEngine,
  snapshot(state) {
    const policies = engineOf(state)?.policies.map(withLiveSettings) ?? [];
    const sources = policies.map((policy): [string, Commented] => {
      const { source, caveats } = decompilePolicy(policy);
      // A rule's id changes when it is stored anew, and rules are matched without it.
      const Rules = source.Rules.map(({ Id: _, ...rule }) => rule);
      return [
        policy.id,
        new Commented(
          { ...source, Rules },
          caveats.map((caveat) => [caveat]),
        ),
      ];
    });
    const pinned = policies
      .map((policy) => [policy.id, fingerprintOf(policy)] as const)
      .filter(([, hash]) => hash);
    return { policies: new Map(sources), fingerprints: pinned.length > 0 ? new Map(pinned) : undefined };
  },
  covers: (fact, state) => fact.kind === "setting" && coversPolicyFact(fact.key, state),
  compare: (state, { policies, fingerprints }) =>
    [...policies].flatMap(([id, source]) =>
      correctPolicy(engineOf(state) as ForteState, id, source, fingerprints?.get(id)),
    ),
});

function correctApplied(state: AnyForteState, address: Address, ids: Decimal[]): Correction[] {
  const engine = engineOf(state) as ForteState;
  if (isClient(state) && address !== state.address)
    throw new SectionError(
      ["applied", address],
      "List another calling contract under its own address, or the engine's.",
    );
  const contract = findContract(engine, address);
  const applied = contract?.policyIds ?? [];
  if (sameJson(applied, ids)) return [];
  const words = (list: Decimal[]): Sentence => (list.length > 0 ? say`${policyList(list)}` : say`no policy`);
  const dropped = applied.filter((id) => !ids.includes(id));
  const onlyDrops = sameJson(
    applied.filter((id) => ids.includes(id)),
    ids,
  );
  const remedy = remedyOrRefusal(() => {
    if (!contract) throw new Error("It has no calling-contract admin. Set the first one on its page.");
    const authority = adminAuthority(contract, "the contract's calling-contract admin");
    if (onlyDrops)
      return { calls: [write(engine.address, "unapplyPolicy", [address, dropped.map(BigInt)])], authority };
    // A calling contract's state holds only its own policies, so there the simulation judges the others.
    if (isEngine(state)) assertApplicable(engine, contract, ids, () => "policy");
    return { calls: [write(engine.address, "applyPolicy", [address, ids.map(BigInt)])], authority };
  });
  const difference = say`${account(address)} is checked by ${words(applied)}, and the file says ${words(ids)}`;
  return [{ differences: [difference], phase: onlyDrops ? "revoke" : "change", remedy }];
}

const appliedSection = section({
  shape: {
    applied: mappingSchema(addressSchema, listSchema(idSchema)).describe(
      "By calling contract, the ids of its policies in the order in which they run.",
    ),
  },
  available: hasEngine,
  snapshot: (state) => ({
    applied: new Map(
      engineOf(state)?.contracts.map(({ address, policyIds }) => [address, policyIds.map(integerValue)]),
    ),
  }),
  covers: (fact) => fact.kind === "setting" && fact.key.startsWith("applied:"),
  compare: (state, { applied }) =>
    [...applied].flatMap(([address, ids]) => correctApplied(state, address, ids)),
});

const engineSection = section({
  shape: { engine: addressSchema.describe("The rules engine that a calling contract asks.") },
  available: isClient,
  snapshot: (state) => ({ engine: isClient(state) ? state.engine : undefined }),
  covers: (fact) => fact.kind === "setting" && fact.key === "rulesEngine",
  compare(state, { engine }) {
    if (!isClient(state) || state.engine === engine) return [];
    const difference = say`It asks the rules engine ${account(state.engine)}, and the file says ${account(engine)}`;
    return [
      {
        differences: [difference],
        phase: "grant",
        remedy: remedyByForm(clientActions, "set-engine", state, { engine }),
      },
    ];
  },
});

export const forteSections: Section<AnyForteState>[] = [engineSection, appliedSection, policySection];
