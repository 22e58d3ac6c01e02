import type { Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { sameJson } from "@/lib/model/same-json";
import { compilePolicy } from "./compile";
import { isRetyped, rulesLostWith } from "./compile-rules";
import {
  emptyContent,
  POLICY_TYPES,
  type PolicyContent,
  type StoredForeignCall,
  type StoredFunction,
  type StoredTracker,
} from "./content";
import { decompilePolicy } from "./decompile";
import { engineData, foreignCallStruct, ruleStruct, trackerStruct } from "./encode";
import type { Problem } from "./problem";
import type { PolicySource } from "./source";

export interface PolicyEdit {
  /** Calldata for the engine, in order. */
  data: Hex[];
  /** What would be lost or overwritten. */
  notes: string[];
}

function trackerSteps(
  policy: bigint,
  wanted: StoredTracker,
  stored: StoredTracker | undefined,
  notes: string[],
): Hex[] {
  const struct = trackerStruct(wanted);
  if (stored === wanted) return [];
  if (!wanted.mapped) {
    if (!stored) return [engineData("createTracker", [policy, struct, wanted.name, wanted.arrayType])];
    // The stored initial value never changes, so the live value is compared too.
    if (wanted.value === stored.initialValue || wanted.value === stored.value) return [];
    notes.push(`This overwrites the live value of the tracker ${wanted.name}.`);
    return [engineData("updateTracker", [policy, BigInt(wanted.id), struct])];
  }
  const known = new Map(stored?.entries.map(({ key, initialValue }) => [key, initialValue]));
  // No call deletes a key, but an empty value reads as a missing one.
  const entries = new Map<Hex, Hex>([
    ...[...known.keys()].map((key) => [key, "0x"] as const),
    ...wanted.entries.map(({ key, value }) => [key, value] as const),
  ]);
  const changed = [...entries].filter(([key, value]) => known.get(key) !== value);
  const [keys, values] = [changed.map(([key]) => key), changed.map(([, value]) => value)];
  if (!stored)
    return [engineData("createMappedTracker", [policy, struct, wanted.name, keys, values, wanted.arrayType])];
  if (changed.length > 0)
    notes.push(`This overwrites live values of the tracker ${wanted.name}, for the keys that were changed.`);
  return changed.length > 0
    ? [engineData("updateTracker", [policy, BigInt(wanted.id), struct, keys, values])]
    : [];
}

function foreignCallSteps(
  policy: bigint,
  wanted: StoredForeignCall,
  stored: StoredForeignCall | undefined,
): Hex[] {
  const struct = foreignCallStruct(wanted);
  if (!stored) return [engineData("createForeignCall", [policy, struct, wanted.name, wanted.signature])];
  const bytesOf = (call: StoredForeignCall): Hex =>
    engineData("updateForeignCall", [
      policy,
      BigInt(wanted.id),
      foreignCallStruct({ ...call, callingFunction: wanted.callingFunction }),
    ]);
  return bytesOf(stored) === bytesOf(wanted) ? [] : [bytesOf(wanted)];
}

/** The fewest calls that take a policy from `current` to `wanted`, which `compilePolicy` made from it. */
export function planEdit(
  current: PolicyContent,
  wanted: PolicyContent,
  alwaysList: boolean = false,
): PolicyEdit {
  const policy = BigInt(current.id);
  const before = decompilePolicy(current);
  const notes: string[] = [];
  const among = <Part extends { id: number }>(parts: Part[], id: number): Part | undefined =>
    parts.find((part) => part.id === id);
  const wantedAs = ({ selector }: StoredFunction): StoredFunction | undefined =>
    wanted.functions.find((fn) => fn.selector === selector);

  const retyped = current.functions.filter((fn) => isRetyped(fn, wantedAs(fn) ?? fn));
  const dropped = current.functions.filter((fn) => fn.listed && !wantedAs(fn));
  const lost = rulesLostWith(
    current,
    retyped.map(({ selector }) => selector),
  );
  const functionSteps = wanted.functions.flatMap((fn) => {
    const stored = current.functions.find(({ selector }) => selector === fn.selector);
    const args = [policy, fn.selector, fn.parameterTypes, fn.signature, fn.encodedValues, fn.name] as const;
    if (!stored || retyped.includes(stored)) return [engineData("createCallingFunction", args)];
    const isSame = sameJson(before.functions.get(fn.selector), {
      Name: fn.name,
      FunctionSignature: fn.signature,
      EncodedValues: fn.encodedValues,
    });
    return isSame ? [] : [engineData("updateCallingFunction", args)];
  });
  const ruleSteps = wanted.rules
    .toSorted((left, right) => left.id - right.id)
    .flatMap(({ id, name, description, body }) => {
      const stored = among(current.rules, id);
      if (!stored) return [engineData("createRule", [policy, ruleStruct(body), name, description])];
      const isSame = stored.body === body && stored.name === name && stored.description === description;
      return isSame
        ? []
        : [engineData("updateRule", [policy, BigInt(id), ruleStruct(body), name, description])];
    });

  const attached = new Set(current.functions.flatMap(({ ruleIds }) => ruleIds));
  const deletedRules = current.rules
    .filter(({ id }) => attached.has(id) && !lost.has(id) && !among(wanted.rules, id))
    .map(({ id }) => id);
  const deletedTrackers = current.trackers.filter(({ id }) => !among(wanted.trackers, id));
  const deletedCalls = current.foreignCalls.filter(
    ({ id }) => before.foreignCalls.get(id)?.CallingFunction && !among(wanted.foreignCalls, id),
  );
  for (const { id } of deletedTrackers)
    notes.push(
      `The tracker ${before.trackers.get(id)?.Name} is deleted, with its live values. Renaming one, or changing its type, starts it afresh.`,
    );

  // Deleting a rule also detaches it, so that alone needs no new list.
  const listOf = (functions: StoredFunction[]): unknown =>
    functions
      .filter((fn) => fn.listed)
      .map(({ selector, ruleIds }) => [selector, ruleIds.filter((id) => !deletedRules.includes(id))]);
  const isListed =
    !alwaysList &&
    retyped.length === 0 &&
    sameJson(
      [listOf(current.functions), current.name, current.description],
      [listOf(wanted.functions), wanted.name, wanted.description],
    );
  const [selectors, ruleIds] = [
    wanted.functions.map(({ selector }) => selector),
    wanted.functions.map((fn) => fn.ruleIds.map(BigInt)),
  ];
  const typeChange = ({ open: "openPolicy", closed: "closePolicy", disabled: "disablePolicy" } as const)[
    wanted.type
  ];
  const listSteps = !isListed
    ? [
        engineData("updatePolicy", [
          policy,
          selectors,
          ruleIds,
          POLICY_TYPES.indexOf(wanted.type),
          wanted.name,
          wanted.description,
        ]),
      ]
    : current.type === wanted.type
      ? []
      : [engineData(typeChange, [policy])];

  const data = [
    ...retyped.map(({ selector }) => engineData("deleteCallingFunction", [policy, selector])),
    ...functionSteps,
    ...wanted.trackers.flatMap((tracker) =>
      trackerSteps(policy, tracker, among(current.trackers, tracker.id), notes),
    ),
    ...wanted.foreignCalls.flatMap((call) =>
      foreignCallSteps(policy, call, among(current.foreignCalls, call.id)),
    ),
    ...ruleSteps,
    ...listSteps,
    // Deletions go last, so that nothing in use is ever missing, even if the calls are sent one by one.
    ...deletedRules.map((id) => engineData("deleteRule", [policy, BigInt(id)])),
    ...dropped.map(({ selector }) => engineData("deleteCallingFunction", [policy, selector])),
    ...deletedCalls.map(({ id }) => engineData("deleteForeignCall", [policy, BigInt(id)])),
    ...deletedTrackers.map(({ id }) => engineData("deleteTracker", [policy, BigInt(id)])),
  ];
  return { data, notes };
}

function describeProblem({ path, span, message }: Problem): string {
  return `${path}${span ? `, at character ${span.from + 1}` : ""}: ${message}`;
}

/** The calls that change a stored policy into `source`. Throws on the first errors. */
export function editPolicy(
  source: PolicySource,
  current: PolicyContent,
  alwaysList?: boolean,
): PolicyEdit & { warnings: Problem[] } {
  const { content, problems } = compilePolicy(source, current);
  if (content) return { ...planEdit(current, content, alwaysList), warnings: problems };
  const errors = problems.filter(({ severity }) => severity === "error");
  throw new AmbitError("invalid-policy", errors.slice(0, 5).map(describeProblem).join(" "), 422);
}

/** The calls that fill a newly created policy, whatever name and type it was created with. */
export function fillPolicy(source: PolicySource, policyId: Decimal): PolicyEdit & { warnings: Problem[] } {
  return editPolicy(source, emptyContent(policyId), true);
}
