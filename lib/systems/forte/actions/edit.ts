import {
  type Action,
  type Authority,
  actionsFor,
  type Field,
  FieldError,
  type FormValues,
} from "@/lib/kernel/action";
import { addressField, choiceField, parsedBy } from "@/lib/kernel/fields";
import type { Decimal } from "@/lib/model/call";
import { callTo } from "@/lib/model/call";
import { quote, type Sentence, say } from "@/lib/model/sentence";
import { plainPolicy, tokenUnder } from "../plain/stored";
import { compilePolicy } from "../policy/compile";
import { emptyContent, POLICY_TYPES, type PolicyContent } from "../policy/content";
import { decompilePolicy } from "../policy/decompile";
import { engineData, trackerStruct } from "../policy/encode";
import { planEdit } from "../policy/plan";
import { emptySource, type PolicySource, parsePolicyFile } from "../policy/source";
import { encodeValue, typeOfPType, type ValueType } from "../policy/types";
import { type ForteState, findPolicy, isBlank, type Policy } from "../state";

const action = actionsFor<ForteState>();

/** The editor's value: the policy JSON, after the id of the policy that it was written for. */
export function editorText(policyId: Decimal, source: PolicySource): string {
  return `${policyId} ${JSON.stringify(source)}`;
}

/**
 * The source to show in the editor. Text written for another policy id is ignored, and the stored policy is
 * shown.
 */
export function editorSource(text: string, current: PolicyContent): PolicySource {
  if (text.startsWith(`${current.id} `)) return parsePolicyFile(text.slice(current.id.length));
  return current.id === NEW_POLICY.id ? emptySource() : decompilePolicy(current).source;
}

export const NEW_POLICY: PolicyContent = emptyContent("0");

function sourceField(
  current: PolicyContent | undefined,
): Field<{ source: PolicySource; content: PolicyContent }> {
  const schema = parsedBy((text) => {
    if (!current) throw new Error("Choose a policy.");
    const source = editorSource(text, current);
    const { content } = compilePolicy(source, current);
    if (!content) throw new Error("Correct the marked parts of the policy.");
    return { source, content };
  });
  return { kind: "forte-policy", label: "Policy content", schema };
}

function editablePolicyField({ policies }: ForteState): Field<string> {
  const choices = policies.map(({ id, name }) => ({ value: id, label: say`Policy ${id}, ${quote(name)}` }));
  return choiceField("Policy", choices);
}

function editable(state: ForteState, id: string): Policy {
  const policy = findPolicy(state, id);
  if (!policy || policy.isPredicted)
    throw new FieldError(
      "policy",
      "This policy is only in your batch, and another account may yet take its id. Execute the batch first.",
    );
  if (policy.cemented) throw new FieldError("policy", "This policy is cemented, so it can never be changed.");
  return policy;
}

function adminOf(state: ForteState, id: string | undefined): Authority | undefined {
  const policy = findPolicy(state, id);
  return policy && { accounts: policy.admin ? [policy.admin] : [], who: say`the policy's admin` };
}

/** A policy's admin is the sender of `createPolicy`, so nobody else can create a policy that matches. */
function resumeFilling(state: ForteState, kept: FormValues): FormValues | "waiting" | "done" {
  const source = parsedBy(parsePolicyFile).safeParse(kept.source ?? "").data;
  const created = state.policies.filter(
    ({ id, name }) => Number(id) > Number(kept.after) && name === source?.Policy,
  );
  const blank = created.find((policy) => policy.admin === kept.admin && isBlank(policy));
  if (blank && source) return { policy: blank.id, source: editorText(blank.id, source) };
  return created.some(({ admin }) => admin === kept.admin) ? "done" : "waiting";
}

const createPolicy = action({
  id: "create-policy",
  title: "Create a policy",
  summary: "Write or import a policy. It takes two proposals: one creates it empty, the next fills it.",
  group: "Policies",
  fields: ({ policies }) => ({
    admin: addressField("Policy admin", {
      help: "Whoever sends the batch becomes the admin.",
      suggest: [...new Set(policies.flatMap(({ admin }) => admin ?? []))],
    }),
    source: sourceField(NEW_POLICY),
  }),
  authority: (_, { admin }) => admin && { accounts: [admin], who: say`the future admin` },
  plan(state, { admin, source: { source, content } }) {
    if (content.name.trim() === "")
      throw new FieldError("source", "Give the policy a name: the second stage finds it by that.");
    const calls = [
      callTo(
        state.address,
        engineData("createPolicy", [POLICY_TYPES.indexOf(content.type), content.name, content.description]),
      ),
    ];
    if (content.functions.length + content.trackers.length === 0) return { calls };
    const predicted = state.policies.filter(({ isPredicted }) => isPredicted).length;
    const values = {
      admin,
      after: String(BigInt(state.lastPolicyId) - BigInt(predicted)),
      source: JSON.stringify(source),
    };
    const notes: Sentence[] = [
      say`Anyone can take the next policy id, so this creates the policy empty. Ambit keeps its content, and offers it with the real id once this is executed.`,
    ];
    return {
      calls,
      notes,
      nextStage: { action: "edit-policy", title: `Fill the policy “${content.name.trim()}”`, values },
    };
  },
});

const editPolicy = action({
  id: "edit-policy",
  title: "Edit a policy",
  summary: "Change its calling functions, rules, trackers and foreign calls.",
  group: "Policies",
  available: ({ policies }) => policies.length > 0,
  fields: (state, typed) => ({
    policy: editablePolicyField(state),
    source: sourceField(findPolicy(state, typed.policy)),
  }),
  authority: (state, { policy }) => adminOf(state, policy),
  plan(state, { policy, source: { content } }) {
    const { data, notes } = planEdit(editable(state, policy), content);
    return { calls: data.map((each) => callTo(state.address, each)), notes: notes.map((note) => [note]) };
  },
  resume: resumeFilling,
});

const setTracker = action({
  id: "set-tracker",
  title: "Set a tracker's value",
  summary: "Overwrite a live value, for example to reset a running total.",
  group: "Policies",
  available: ({ policies }) => policies.some(({ trackers }) => trackers.length > 0),
  fields(state, typed) {
    const policy = findPolicy(state, typed.policy);
    const trackers = policy?.trackers ?? [];
    const tracker = trackers.find(({ id }) => String(id) === typed.tracker);
    const valueField = (label: string, type: ValueType | "void"): Field<`0x${string}`> => ({
      kind: "text",
      label,
      help: type === "void" ? undefined : `A ${type}.`,
      schema: parsedBy((text) => (type === "void" ? "0x" : encodeValue(type, text))),
    });
    const token = policy && tokenUnder(state, policy.id)?.address;
    const isAmount = token && tracker && plainPolicy(policy, token).quantityOf(tracker) === "amount";
    const newValue = valueField(
      "New value",
      tracker ? typeOfPType(tracker.pType, tracker.arrayType) : "void",
    );
    return {
      policy: editablePolicyField(state),
      tracker: choiceField(
        "Tracker",
        trackers.map(({ id, name }) => ({ value: String(id), label: [quote(name)] })),
      ),
      ...(tracker?.mapped && { key: valueField("Key", typeOfPType(tracker.keyType)) }),
      value: isAmount ? { ...newValue, kind: "amount", token, help: undefined } : newValue,
    };
  },
  authority: (state, { policy }) => adminOf(state, policy),
  plan(state, input) {
    const { value, key } = input;
    const tracker = editable(state, input.policy).trackers.find(({ id }) => String(id) === input.tracker);
    if (!tracker) throw new FieldError("tracker", "Choose one.");
    const which = [BigInt(input.policy), BigInt(tracker.id)] as const;
    const data = key
      ? engineData("updateTracker", [...which, trackerStruct(tracker), [key], [value]])
      : engineData("updateTracker", [...which, trackerStruct({ ...tracker, value })]);
    return { calls: [callTo(state.address, data)] };
  },
});

export const editActions: Action<ForteState>[] = [createPolicy, editPolicy, setTracker];
