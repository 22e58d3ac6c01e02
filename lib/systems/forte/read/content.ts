import type { Address, ContractFunctionReturnType, Hex } from "viem";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { forteAbi } from "../abi";
import type {
  ForeignCallInput,
  PolicyContent,
  StoredForeignCall,
  StoredFunction,
  StoredRule,
  StoredTracker,
} from "../policy/content";
import { ruleBodyOf } from "../rule-body";
import { type PolicyHistory, readHistory } from "./history";

export type Engine = Getters<typeof forteAbi>;
type Answer<Name extends "getTracker" | "getForeignCall"> = ContractFunctionReturnType<
  typeof forteAbi,
  "view",
  Name
>;

async function readFunction(
  engine: Engine,
  id: bigint,
  selector: Hex,
  ruleIds: number[] | undefined,
): Promise<StoredFunction[]> {
  const [stored, labels] = await Promise.all([
    engine.get("getCallingFunction", [id, selector]),
    engine.get("getCallingFunctionMetadata", [id, selector]),
  ]);
  if (!stored.set && !ruleIds) return [];
  const { name, callingFunction: signature, encodedValues } = labels;
  return [
    {
      selector,
      parameterTypes: [...stored.parameterTypes],
      name,
      signature,
      encodedValues,
      ruleIds: ruleIds ?? [],
      listed: ruleIds !== undefined,
    },
  ];
}

async function readRule(engine: Engine, id: bigint, ruleId: number): Promise<StoredRule[]> {
  const [{ set, rule }, labels] = await Promise.all([
    engine.get("getRule", [id, BigInt(ruleId)]),
    engine.get("getRuleMetadata", [id, BigInt(ruleId)]),
  ]);
  return set
    ? [{ id: ruleId, name: labels.ruleName, description: labels.ruleDescription, body: ruleBodyOf(rule) }]
    : [];
}

async function readTracker(engine: Engine, id: bigint, stored: Answer<"getTracker">): Promise<StoredTracker> {
  const labels = await engine.get("getTrackerMetadata", [id, stored.trackerIndex]);
  const lastSet = new Map(
    labels.initialKeys.map((key, position) => [key, labels.initialValues[position] ?? "0x"]),
  );
  const entries = (stored.mapped ? [...lastSet] : []).map(async ([key, initialValue]) => ({
    key,
    initialValue,
    value: await engine.get("getMappedTrackerValue", [id, stored.trackerIndex, key]),
  }));
  return {
    id: Number(stored.trackerIndex),
    name: labels.trackerName,
    pType: stored.pType,
    mapped: stored.mapped,
    keyType: stored.trackerKeyType,
    arrayType: labels.arrayType,
    value: stored.trackerValue,
    initialValue: labels.initialValue,
    entries: await Promise.all(entries),
  };
}

async function readForeignCall(
  engine: Engine,
  id: bigint,
  stored: Answer<"getForeignCall">,
): Promise<StoredForeignCall> {
  const labels = await engine.get("getForeignCallMetadata", [id, stored.foreignCallIndex]);
  const input = ({ eType, index }: { eType: number; index: bigint }): ForeignCallInput => ({
    eType,
    index: String(index),
  });
  return {
    id: Number(stored.foreignCallIndex),
    name: labels.name,
    signature: labels.foreignCallSignature,
    address: stored.foreignCallAddress,
    selector: stored.signature,
    returnType: stored.returnType,
    parameterTypes: [...stored.parameterTypes],
    inputs: stored.encodedIndices.map(input),
    mappedKeys: stored.mappedTrackerKeyIndices.map(input),
    callingFunction: stored.callingFunctionSelector,
  };
}

/** Three rounds of reads, which any number of policies read together share. */
export async function readContent(
  engine: Engine,
  policyId: Decimal,
  history: PolicyHistory,
): Promise<PolicyContent> {
  const id = BigInt(policyId);
  const [labels, closed, disabled, [selectors, lists], allTrackers, allCalls] = await Promise.all([
    engine.get("getPolicyMetadata", [id]),
    engine.get("isClosedPolicy", [id]),
    engine.get("isDisabledPolicy", [id]),
    engine.get("getPolicy", [id]),
    engine.get("getAllTrackers", [id]),
    engine.get("getAllForeignCalls", [id]),
  ]);
  const listed = new Map(
    selectors.map((selector, position) => [selector, (lists[position] ?? []).map(Number)]),
  );
  const lastRuleId = [...listed.values()]
    .flat()
    .reduce((last, each) => Math.max(last, each), history.lastRuleId);
  const [functions, rules, trackers, foreignCalls] = await Promise.all([
    Promise.all(
      [...new Set([...selectors, ...history.selectors])].map((each) =>
        readFunction(engine, id, each, listed.get(each)),
      ),
    ),
    Promise.all(Array.from({ length: lastRuleId }, (_, index) => readRule(engine, id, index + 1))),
    Promise.all(allTrackers.filter(({ set }) => set).map((each) => readTracker(engine, id, each))),
    Promise.all(allCalls.filter(({ set }) => set).map((each) => readForeignCall(engine, id, each))),
  ]);
  return {
    id: policyId,
    name: labels.policyName,
    description: labels.policyDescription,
    type: closed ? "closed" : disabled ? "disabled" : "open",
    functions: functions.flat(),
    rules: rules.flat(),
    trackers,
    foreignCalls,
    lastIds: { rule: lastRuleId, tracker: allTrackers.length, foreignCall: allCalls.length },
  };
}

/** Refuses rather than give a policy whose counters or unattached parts may be missing. */
export async function readPolicyContent(
  view: ChainView,
  engine: Address,
  id: Decimal,
): Promise<PolicyContent> {
  const { policies, gaps } = await readHistory(view, engine);
  const [gap] = gaps;
  if (gap)
    throw new AmbitError(
      "incomplete-history",
      `Policy ${id} cannot be read without the ${gap.part}. ${gap.reason}`,
      502,
    );
  const history = policies.get(id);
  if (!history || history.deleted)
    throw new AmbitError(
      "unknown-policy",
      history ? `Policy ${id} has been deleted.` : `This engine has no policy ${id}.`,
      404,
    );
  return readContent(gettersOf(view, engine, forteAbi), id, history);
}
