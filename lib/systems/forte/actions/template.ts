import {
  type Action,
  actionsFor,
  type Field,
  FieldError,
  type FormValues,
  type Plan,
} from "@/lib/kernel/action";
import { choiceField, parsedBy } from "@/lib/kernel/fields";
import { callTo } from "@/lib/model/call";
import { amount, quote, type Sentence, say } from "@/lib/model/sentence";
import { describeRule } from "../plain/describe-rule";
import { dustIn } from "../plain/dust";
import { meaningsOf } from "../plain/quantities";
import { POLICY_TYPES } from "../policy/content";
import { fillPolicy } from "../policy/plan";
import type { PolicySource } from "../policy/source";
import { tried } from "../policy/tried";
import type { CallingContract, ClientState } from "../state";
import { obstacleTo, policyOf } from "../templates/policy-of";
import { TEMPLATES, type TemplateId } from "../templates/templates";
import { type TokenCalls, tokenCallsSchema } from "../templates/token-calls";
import { assertApplicable } from "./apply";
import { adminAuthority, INCOMPLETE_HISTORY, write } from "./fields";

const ACTION = "policy-from-template";
const NEW = "new";
const FIRST: TemplateId = "transfer-cap";
const TEMPLATE_IDS = Object.keys(TEMPLATES) as TemplateId[];

const nameField: Field<string> = {
  kind: "text",
  label: "Policy name",
  help: "Anyone can read it on chain.",
  schema: parsedBy((text) => {
    if (text === "" || text.length > 120) throw new Error("Enter a name of up to 120 characters.");
    return text;
  }),
};

/** Its input asks the server, which simulates the token's transfers. */
const callsField: Field<TokenCalls> = {
  kind: "forte-token-calls",
  label: "What the policy covers",
  schema: parsedBy((text) => {
    const calls = tried(() => tokenCallsSchema.parse(JSON.parse(text)));
    if (!calls) throw new Error("What the token sends to the engine is not known yet.");
    return calls;
  }),
};

/** Each template keeps its own value, so that an amount is never taken for a date. */
function chosen(typed: FormValues): TemplateId {
  return TEMPLATE_IDS.find((id) => id === typed.template?.trim().toLowerCase()) ?? FIRST;
}

function ruleNotes(source: PolicySource, { address }: ClientState): Sentence[] {
  const meanings = meaningsOf(source, address);
  return source.Rules.filter(({ CallingFunction }) => CallingFunction === "transfer").map(
    (rule) => say`${quote(rule.Name)}: ${describeRule(rule, meanings) ?? ""}`,
  );
}

/** The amount field also takes the smallest unit, so a cap can be dust here too. */
function dustNotes(source: PolicySource, { address, decimals }: CallingContract): Sentence[] {
  const meanings = meaningsOf(source, address);
  const dust = new Set(source.Rules.flatMap((rule) => dustIn(rule, meanings, new Map(), decimals ?? 0)));
  return [...dust].map(
    (units) => say`The limit is ${amount(units, address)}, which is far less than one token. Check its unit.`,
  );
}

interface Input {
  template: TemplateId;
  name: string;
  calls: TokenCalls;
  policy?: string;
  [valueName: string]: unknown;
}

function plan(state: ClientState, input: Input): Plan {
  const { address, engine, governance } = state;
  const contract = governance?.contracts[0];
  if (!governance?.hasFullHistory || !contract) throw new FieldError("template", INCOMPLETE_HISTORY);
  const { template: id, name, calls, policy = NEW } = input;
  const obstacle = obstacleTo(TEMPLATES[id], calls);
  if (obstacle) throw new FieldError("template", obstacle);
  // Before the first stage too, so that no policy is created that could not be applied.
  assertApplicable(governance, contract, contract.policyIds, () => "template");
  const source = policyOf(name, TEMPLATES[id].parts(input[id], address), calls);
  const about = ruleNotes(source, state);
  const notes = dustNotes(source, contract);
  if (policy !== NEW)
    return {
      calls: [
        ...fillPolicy(source, policy).data.map((data) => callTo(engine, data)),
        write(engine, "applyPolicy", [address, [...contract.policyIds, policy].map(BigInt)]),
      ],
      about,
      notes,
      created: [engine],
    };
  const values = {
    template: id,
    name,
    [id]: (TEMPLATES[id].typed ?? String)(input[id]),
    calls: JSON.stringify(calls),
    after: state.lastMinedPolicyId,
  };
  return {
    calls: [write(engine, "createPolicy", [POLICY_TYPES.indexOf("open"), name, ""])],
    about,
    notes: [
      ...notes,
      say`Anyone can take the next policy id, so this first proposal creates the policy empty. A second one, offered once it is executed, adds the rules and applies them.`,
    ],
    created: [engine],
    nextStage: { action: ACTION, title: `Fill and apply the policy “${name}”`, values },
  };
}

function resume(state: ClientState, { after, ...kept }: FormValues): FormValues | "waiting" | "done" {
  const isOurs = ({ id, name }: { id: string; name: string }): boolean =>
    Number(id) > Number(after) && name === kept.name;
  const empty = state.emptyPolicies.find(isOurs);
  if (empty) return { ...kept, policy: empty.id };
  return state.governance?.policies.some(isOurs) ? "done" : "waiting";
}

export const policyFromTemplate: Action<ClientState> = actionsFor<ClientState>()<Input>({
  id: ACTION,
  title: "Create a policy from a template",
  summary: "Limit this token's transfers, with no code to write.",
  group: "Policies",
  available: ({ governance }) =>
    Boolean(governance?.contracts[0]?.admin) && governance?.contracts[0]?.decimals !== null,
  fields({ address, emptyPolicies }, typed) {
    const id = chosen(typed);
    const places = [
      { value: NEW, label: say`A new policy, in two proposals` },
      ...emptyPolicies.map((each) => ({
        value: each.id,
        label: say`The empty policy ${each.id}, ${quote(each.name)}, in one proposal`,
      })),
    ];
    return {
      template: choiceField(
        "Template",
        TEMPLATE_IDS.map((value) => ({ value, label: [TEMPLATES[value].title] })),
        { initial: FIRST },
      ),
      name: nameField,
      [id]: TEMPLATES[id].field(address),
      ...((emptyPolicies.length > 0 || (typed.policy ?? NEW) !== NEW) && {
        policy: choiceField("Put it in", places, { initial: NEW }),
      }),
      calls: callsField,
    };
  },
  authority: ({ governance }) =>
    adminAuthority(governance?.contracts[0], "the token's calling-contract admin"),
  plan,
  resume,
});
