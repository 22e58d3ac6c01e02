import { type Address, keccak256, stringToBytes, zeroAddress } from "viem";
import { type Statement, setting } from "@/lib/model/fact";
import { account, code, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import { spelling } from "./language/scope";
import { type PlainPolicy, plainPolicy, tokenUnder } from "./plain/stored";
import type { StoredRule } from "./policy/content";
import { typeOfPType } from "./policy/types";
import {
  type AdminHolders,
  type AnyForteState,
  type CallingContract,
  type ClientState,
  isClient,
  isEngine,
  type OracleFunction,
  oracleKey,
  type Policy,
} from "./state";
import { unattachedRules } from "./usage";
import {
  oraclePhrase,
  policyList,
  rulePhrase,
  ruleSentence,
  TYPE_MEANINGS,
  textOf,
  trackerType,
  valuePhrase,
} from "./words";

function adminFacts({ admin, nominees }: AdminHolders, power: string, title: Sentence): Statement[] {
  return [
    ...(admin ? [admin] : []).map(
      (each): Statement => ({
        kind: "control",
        power,
        account: each,
        text: say`${account(each)} is ${title}`,
      }),
    ),
    ...nominees.map(
      (each): Statement => ({
        kind: "control",
        power: `pending-${power}`,
        account: each,
        text: say`${account(each)} may at any time become ${title}`,
      }),
    ),
  ];
}

function ruleFacts(policy: Policy, plain: PlainPolicy): Statement[] {
  const text = textOf(policy);
  const rules = new Map(policy.rules.map((rule) => [rule.id, rule]));
  function fact(
    rule: StoredRule,
    key: string,
    place: Sentence,
    where: { selector?: `0x${string}`; positions?: number[] },
    idle: string | false,
  ): Statement {
    const { id, name, description, body } = rule;
    const words = text.ruleText(rule, where.selector);
    const caveats = words.caveats.flatMap((caveat) => say` Caveat: ${quote(caveat)}`);
    // The hash shows a change to the instructions even where the text stays the same.
    const value = {
      name,
      description,
      ...where,
      ...words,
      bodyHash: keccak256(stringToBytes(JSON.stringify(body))),
    };
    const meaning = plain.rule(words, where.selector);
    const about = description ? say` Described as ${quote(description)}` : "";
    return setting(
      `policy:${policy.id}:rule:${id}${key}`,
      value,
      say`Policy ${policy.id}, ${place}${rulePhrase(rule)}: ${meaning ? say`${meaning} In code: ` : ""}${ruleSentence(words)}.${caveats}${about}`,
      idle,
    );
  }
  const attached = policy.functions.flatMap(({ selector, ruleIds }) => {
    const places = new Map<number, number[]>();
    for (const [index, id] of ruleIds.entries()) places.set(id, [...(places.get(id) ?? []), index + 1]);
    const fn = code(text.functions.get(selector)?.FunctionSignature ?? selector);
    return [...places].flatMap(([id, positions]) => {
      const rule = rules.get(id);
      const place = say`step ${listOf(positions.map(String))} of ${fn}, `;
      return rule
        ? [
            fact(
              rule,
              `:${selector}`,
              place,
              { selector, positions },
              policy.type === "disabled" && "the policy is disabled",
            ),
          ]
        : [];
    });
  });
  return [
    ...attached,
    ...unattachedRules(policy).map((rule) => fact(rule, "", [], {}, "no calling function lists it")),
  ];
}

function partFacts(policy: Policy, plain: PlainPolicy): Statement[] {
  const text = textOf(policy);
  const key = `policy:${policy.id}`;
  const functions = policy.functions.map(({ ruleIds: _, ...fn }) => {
    const { FunctionSignature = fn.selector, EncodedValues = "" } = text.functions.get(fn.selector) ?? {};
    const sentence = say`Policy ${policy.id} checks ${code(FunctionSignature)} (${quote(fn.name)}), which sends ${EncodedValues ? code(EncodedValues) : "no values"}`;
    return setting(
      `${key}:function:${fn.selector}`,
      fn,
      sentence,
      !fn.listed && "the policy's list leaves it out",
    );
  });
  const calls = policy.foreignCalls.map((call) => {
    const {
      Name = call.name,
      Function: fn = call.selector,
      ValuesToPass,
      MappedTrackerKeyValues: keys,
    } = text.foreignCalls.get(call.id) ?? {};
    const passing = say`${ValuesToPass ? code(ValuesToPass) : "nothing"}${keys ? say` (keys ${code(keys)})` : ""}`;
    return setting(
      `${key}:foreignCall:${call.id}`,
      call,
      say`Policy ${policy.id}: ${code(spelling({ prefix: "FC", name: Name }))} calls ${code(fn)} on ${account(call.address)} with ${passing}, for a ${typeOfPType(call.returnType)}`,
    );
  });
  const trackers = policy.trackers.flatMap((stored) => {
    const { value, entries, ...tracker } = stored;
    const name = code(spelling({ prefix: "TR", name: text.trackers.get(tracker.id)?.Name ?? "" }));
    const own = `${key}:tracker:${tracker.id}`;
    const values = tracker.mapped
      ? entries.map((entry) =>
          setting(
            `${own}:value:${entry.key}`,
            entry.value,
            say`Policy ${policy.id}: ${name} for ${valuePhrase(typeOfPType(tracker.keyType), entry.key)} is ${plain.value(stored, entry.value)}`,
          ),
        )
      : [setting(`${own}:value`, value, say`Policy ${policy.id}: ${name} is ${plain.value(stored, value)}`)];
    return [
      setting(
        own,
        tracker,
        say`Policy ${policy.id} has the tracker ${name}, of type ${code(trackerType(tracker))}`,
      ),
      ...values,
    ];
  });
  return [...functions, ...calls, ...trackers];
}

function policyFacts(policy: Policy, token: Address | undefined): Statement[] {
  const plain = plainPolicy(policy, token);
  const { id, name, description, type } = policy;
  return [
    setting(
      `policy:${id}`,
      { name, description },
      say`Policy ${id} is named ${quote(name)}${description ? say` and described as ${quote(description)}` : ""}`,
    ),
    setting(`policy:${id}:type`, type, say`Policy ${id} is ${type}: ${TYPE_MEANINGS[type]}`),
    ...(policy.cemented
      ? [
          setting(
            `policy:${id}:cemented`,
            true,
            say`Policy ${id} is cemented: it can never be changed or applied again`,
          ),
        ]
      : []),
    ...adminFacts(policy, `policy-${id}-admin`, say`the admin of policy ${id}`),
    ...policy.subscribers.map((each) =>
      setting(`policy:${id}:subscriber:${each}`, each, say`${account(each)} is a subscriber of policy ${id}`),
    ),
    ...ruleFacts(policy, plain),
    ...partFacts(policy, plain),
  ];
}

function contractFacts(contract: CallingContract): Statement[] {
  const { address, policyIds } = contract;
  const applied = say`${account(address)} is checked by ${policyList(policyIds)}${policyIds.length > 1 ? ", in that order" : ""}`;
  return [
    ...(policyIds.length > 0 ? [setting(`applied:${address}`, policyIds, applied)] : []),
    ...adminFacts(
      contract,
      `calling-contract-${address}-admin`,
      say`the calling-contract admin of ${account(address)}`,
    ),
  ];
}

function oracleFacts(oracle: OracleFunction): Statement[] {
  const [key, fn] = [oracleKey(oracle), oraclePhrase(oracle)];
  const permits = oracle.allowed.map((each) => {
    const listed = oracle.listed.includes(each);
    const text = say`Policies of ${account(each)} may call ${fn}${listed ? "" : ", although the engine's list does not show it"}`;
    return setting(
      `oracle:${key}:permitted:${each}`,
      { account: each, listed },
      text,
      !oracle.restricted && "every policy may call it",
    );
  });
  return [
    ...(oracle.restricted
      ? [setting(`oracle:${key}:restricted`, true, say`Only permitted admins' policies may call ${fn}`)]
      : []),
    ...adminFacts(oracle, `foreign-call-${key}-admin`, say`the foreign-call admin of ${fn}`),
    ...permits,
  ];
}

// A client's policies are facts of the engine, which is the contract that a change to them touches.
function clientFact({ engine }: ClientState): Statement {
  return setting(
    "rulesEngine",
    engine,
    engine === zeroAddress
      ? say`It asks no rules engine, so no policy checks it`
      : say`It asks the rules engine ${account(engine)}`,
  );
}

export function forteFacts(state: AnyForteState): Statement[] {
  if (isClient(state)) return [clientFact(state)];
  if (!isEngine(state)) return [];
  return [
    ...state.policies.flatMap((policy) => policyFacts(policy, tokenUnder(state, policy.id)?.address)),
    ...state.contracts.flatMap(contractFacts),
    ...state.oracles.flatMap(oracleFacts),
  ];
}
