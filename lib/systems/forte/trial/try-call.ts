import { type Address, concat, encodeAbiParameters, type Hex, keccak256, size } from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import { describeValue } from "@/lib/abi/describe-value";
import { parseFunction } from "@/lib/abi/signature";
import { parseValue } from "@/lib/abi/values";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Services } from "@/lib/kernel/endpoint";
import { DELEGATECALL } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { transactionsOf } from "@/lib/model/pending-calls";
import { account, code, quote, type Sentence, say } from "@/lib/model/sentence";
import { type PlannedTransaction, simulate } from "@/lib/simulation/simulate";
import { forteAbi } from "../abi";
import { parseExpression } from "../language/parse";
import { quantityPhrase } from "../plain/describe-rule";
import { plainPolicy } from "../plain/stored";
import { emptyContent, POLICY_TYPES, PType } from "../policy/content";
import { decompilePolicy } from "../policy/decompile";
import { engineData } from "../policy/encode";
import { editPolicy } from "../policy/plan";
import { parseEncodedValues } from "../policy/signatures";
import { type FunctionSource, parsePolicyFile } from "../policy/source";
import { tried } from "../policy/tried";
import { pTypeOf, typeOfPType } from "../policy/types";
import { type ForteState, findPolicy, type Policy } from "../state";
import { rulePhrase } from "../words";
import { chainHost, type Stage } from "./chain-host";
import { type Evaluation, evaluatePolicy, type Seen } from "./evaluate";
import { isWordType, type Value } from "./machine";
import type { Trial, TrialRequest, TriedRule } from "./request";

async function stageAfter(base: ChainView, transactions: PlannedTransaction[]): Promise<Stage> {
  if (transactions.length === 0) return { base, transactions, view: base };
  const run = await simulate(base, { transactions });
  if (run.status === "unavailable")
    throw new AmbitError("no-simulation", `A draft can be tried only by simulating it. ${run.reason}`, 422);
  if (run.results.some(({ ok }) => !ok))
    throw new AmbitError("draft-fails", "The draft itself would fail, so no call can be tried on it.", 422);
  return { base, transactions, view: run.view };
}

async function engineOn(
  { view }: Stage,
  engine: Address,
  { readContract }: Services,
): Promise<{ state: ForteState; gaps: Gap[] }> {
  const { systems, gaps } = await readContract(view, engine);
  const state = systems.find(({ name }) => name === "forte")?.state;
  if (state && "policies" in state) return { state: state as ForteState, gaps };
  throw new AmbitError("not-an-engine", gaps[0]?.reason ?? `${engine} is not a supported rules engine.`, 422);
}

/** The policy to try, on a chain where the batch and the editor's changes have been made. */
async function prepare(
  base: ChainView,
  request: TrialRequest,
  services: Services,
): Promise<{ stage: Stage; policy: Policy; gaps: Gap[] }> {
  const { engine, draft, from } = request;
  const pending = draft ? transactionsOf(draft) : [];
  if (pending.some(({ operation }) => operation === DELEGATECALL))
    throw new AmbitError("draft-fails", "A batch with a delegatecall cannot be tried here.", 422);
  let stage = await stageAfter(base, pending);
  let { state, gaps } = await engineOn(stage, engine, services);
  const isNew = request.policyId === "0";
  const id = isNew ? String(BigInt(state.lastPolicyId) + 1n) : request.policyId;
  if (request.source !== undefined) {
    const current = findPolicy(state, id);
    const creation = isNew ? [engineData("createPolicy", [POLICY_TYPES.indexOf("open"), "", ""])] : [];
    const edits = [
      ...creation,
      ...editPolicy(parsePolicyFile(request.source), current ?? emptyContent(id)).data,
    ];
    stage = await stageAfter(base, [
      ...stage.transactions,
      ...edits.map((data) => ({ from: current?.admin ?? from, to: engine, data })),
    ]);
    ({ state, gaps } = await engineOn(stage, engine, services));
  }
  const policy = findPolicy(state, id);
  if (!policy) throw new AmbitError("no-policy", `This engine has no policy ${id}.`, 404);
  return { stage, policy, gaps };
}

function shown({ bytes, pType }: Value): Sentence {
  const type = typeOfPType(pType);
  if (type === "void") return ["nothing"];
  if (bytes === "0x") return [isWordType(pType) ? "empty, which counts as 0" : "empty"];
  const decoded = decodeParameters([{ type }], bytes);
  return decoded ? describeValue({ type }, decoded.args[0]) : [code(bytes)];
}

const named = ({ name, key }: Seen): Sentence => say`${code(name)}${key ? say` for ${shown(key)}` : ""}`;

function eventText({ text, bytes, pType }: Evaluation["events"][number]): Sentence {
  // The engine emits fixed bytes as one word, and fetched bytes as their hash.
  const content =
    pType === PType.bytes && size(bytes) > 32
      ? decodeParameters([{ type: "bytes" }], bytes)?.args[0]
      : undefined;
  return say`${quote(text)} with ${pType === PType.bytes ? code(content ? keccak256(content as Hex) : bytes.slice(0, 66)) : shown({ bytes, pType })}`;
}

/** The real call shows what the rules alone cannot: other policies, balances, and values that are encoded otherwise. */
async function askContract(
  stage: Stage,
  request: TrialRequest,
  policy: Policy,
  fn: FunctionSource,
  passes: boolean,
  { describeRevert }: Services,
): Promise<Trial["contract"]> {
  const { engine, contract, from, values } = request;
  const untried = (text: Sentence): Trial["contract"] => ({ tone: "untried", text });
  const applied = await gettersOf(stage.view, engine, forteAbi).get("getAppliedPolicyIds", [contract]);
  if (!applied.includes(BigInt(policy.id)))
    return untried(say`The policy is not applied to ${account(contract)}, so it has no effect there yet.`);
  const inputs = parseFunction(fn.FunctionSignature).fn?.inputs;
  const declared = parseEncodedValues(fn.EncodedValues);
  if (!inputs?.every(({ type }, position) => declared[position]?.type === type))
    return untried([
      "The contract itself was not called, since its arguments do not follow from the encoded values.",
    ]);
  const data = concat([
    request.selector,
    encodeAbiParameters(
      inputs,
      inputs.map((input, position) => parseValue(input, values[position])),
    ),
  ]);
  const { ok, data: revert } = await stage.view.call({ from, to: contract, data });
  const outcome = ok ? say`succeeds` : say`reverts: ${describeRevert(revert)}`;
  const text = say`The real call to ${account(contract)} ${outcome}.`;
  if (ok === passes) return { tone: "agrees", text };
  const why = ok
    ? "The contract does not ask the engine here, or sends it other values than these."
    : "Another policy, the contract's own checks, or values encoded otherwise may be the cause.";
  return { tone: "differs", text: say`${text} ${why}` };
}

export async function tryCall(base: ChainView, request: TrialRequest, services: Services): Promise<Trial> {
  const { stage, policy, gaps } = await prepare(base, request, services);
  const { selector, contract, from } = request;
  const text = decompilePolicy(policy);
  const fn = text.functions.get(selector);
  if (!fn) throw new AmbitError("no-function", "The policy has no such calling function.", 404);
  const functionName = fn.Name;
  const values = parseEncodedValues(fn.EncodedValues).map((param, position): Value => {
    const bytes = encodeAbiParameters([param], [parseValue(param, request.values[position])]);
    return { bytes: bytes.toLowerCase() as Hex, pType: pTypeOf(param.type) };
  });
  const probe = { selector, values, contract, origin: from, block: base.block };
  const {
    rules: runs,
    revert,
    events,
    changes,
  } = await evaluatePolicy(policy, text.scopeOf(selector), probe, chainHost(stage, request.engine, policy));

  const plain = plainPolicy(policy, contract);
  function inUnits(seen: Seen): Sentence {
    const operand = tried(() => parseExpression(seen.name));
    const quantity = operand?.kind === "reference" && plain.meanings.of(functionName).quantityOf(operand);
    return quantity && seen.pType === PType.uint256 && size(seen.bytes) === 32
      ? quantityPhrase(BigInt(seen.bytes), quantity, contract)
      : shown(seen);
  }
  const ruleIds = policy.functions.find((each) => each.selector === selector)?.ruleIds ?? [];
  const rules = ruleIds
    .flatMap((id) => policy.rules.find((rule) => rule.id === id) ?? [])
    .map((rule, position): TriedRule => {
      const run = runs[position];
      const result = !run ? "skipped" : run.result === undefined ? "failed" : (`${run.result}` as const);
      const ruleText = text.ruleText(rule, selector);
      return {
        ...ruleText,
        id: rule.id,
        meaning: plain.rule(ruleText, selector),
        name: rule.name,
        result,
        seen: run?.seen.map((seen) => say`${named(seen)} is ${inUnits(seen)}`) ?? [],
      };
    });
  const notes = [
    policy.type === "disabled" && "The policy is disabled, so its rules are skipped.",
    policy.type === "closed" &&
      "The policy is closed: it blocks every call of a contract whose admin is not a subscriber, before any rule runs.",
  ].filter((note) => note !== false);
  const last = rules[runs.length - 1];
  const trial = {
    block: base.block,
    refusal:
      revert &&
      say`${last ? rulePhrase(last, "Rule") : "The policy"} reverts${"message" in revert ? say` with ${quote(revert.message)}` : `, because ${revert.fault}`}.`,
    rules,
    events: events.map(eventText),
    changes: changes.map(
      (change) =>
        say`${named(change)} goes from ${inUnits({ ...change, bytes: change.before })} to ${inUnits(change)}`,
    ),
    contract: await askContract(stage, request, policy, fn, !revert, services),
    notes,
    gaps,
  };
  return { ...trial, names: await services.resolveNames(base, trial) };
}
