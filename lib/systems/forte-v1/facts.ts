import { inactive, type Statement, setting } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { account, quote, say } from "@/lib/model/sentence";
import { namedRole, ROLE_NAMES, roleId } from "./roles";
import { actionsText, findRule, refOf, ruleKey, ruleName, termsText } from "./rules";
import { type AppState, entriesOf, type ForteV1State, type HandlerState, PROVIDERS } from "./state";
import { feeText, tagPhrase } from "./values";

function appFacts(state: AppState): Statement[] {
  const { migratingTo } = state;
  return [
    ...ROLE_NAMES.flatMap((name) =>
      state.roles[name].map(
        (member): Statement => ({
          kind: "member",
          role: roleId(name),
          account: member,
          text: say`${account(member)} holds ${namedRole(name)}`,
        }),
      ),
    ),
    ...entriesOf(state.levels).map(([holder, level]) =>
      setting(`level:${holder}`, level, say`${account(holder)} has access level ${level}`),
    ),
    ...entriesOf(state.scores).map(([holder, score]) =>
      setting(`score:${holder}`, score, say`${account(holder)} has risk score ${score}`),
    ),
    ...entriesOf(state.tags).flatMap(([holder, tags]) =>
      tags.map((tag) =>
        setting(`tag:${holder}:${tag}`, true, say`${account(holder)} is tagged ${tagPhrase(tag)}`),
      ),
    ),
    ...state.allowlist.map((holder) =>
      setting(`allowlist:${holder}`, true, say`${account(holder)} is exempt from the trading rules`),
    ),
    ...state.tokens.map(({ address, name, handler }) =>
      setting(
        `token:${address}`,
        { name, handler: handler?.address ?? null, handlerRegistered: handler?.isRegistered ?? false },
        say`${account(address)} is registered as ${quote(name)}, ${handler ? say`with the ${handler.isRegistered ? "" : "unregistered "}handler ${account(handler.address)}` : "with no handler"}`,
      ),
    ),
    ...state.providers.map(({ data, address }) =>
      setting(`provider:${data}`, address, say`${account(address)} holds the ${PROVIDERS[data].noun}`),
    ),
    ...(migratingTo
      ? [setting("migration", migratingTo, say`${account(migratingTo)} may take over the data providers`)]
      : []),
  ];
}

function bindingFacts({ bindings, rules, token }: HandlerState): Statement[] {
  const groups = groupBy(bindings, (binding) => `rule:${ruleKey(binding)}${binding.active ? "" : ":off"}`);
  return [...groups].flatMap(([key, group]) => {
    const [first] = group;
    if (!first) return [];
    const terms = findRule(rules, first)?.terms ?? null;
    const actions = group.map(({ action }) => action);
    const text = say`On ${actionsText(actions)}, ${terms ? termsText(terms, token) : "a rule applies whose terms could not be found"} (${ruleName(first)})`;
    return [
      { ...setting(key, { actions, terms }, text), ...inactive(!first.active && "It is deactivated.") },
    ];
  });
}

function handlerFacts(state: HandlerState): Statement[] {
  const { manager, proposedManager, processor, token, fees } = state;
  const facts: Statement[] = [
    setting("asset", token, say`It checks the transfers of ${account(token)}`),
    {
      kind: "control",
      power: "app-manager",
      account: manager,
      text: say`The admins of ${account(manager)} control it`,
    },
    setting("processor", processor, say`Its rules are stored in ${account(processor)}`),
    ...bindingFacts(state),
  ];
  if (proposedManager)
    facts.push({
      kind: "control",
      power: "pending-app-manager",
      account: proposedManager,
      text: say`${account(proposedManager)} may take it over`,
    });
  if (!fees) return facts;
  return [
    ...facts,
    setting("fees", fees.active, say`Fees are switched ${fees.active ? "on" : "off"}`),
    ...fees.list.map((fee) => ({
      ...setting(`fee:${fee.tag}`, fee, say`There is ${feeText(fee, token)}`),
      ...inactive(!fees.active && "Fees are switched off."),
    })),
  ];
}

export function forteV1Facts(state: ForteV1State): Statement[] {
  if (state.kind === "app") return appFacts(state);
  if (state.kind === "handler") return handlerFacts(state);
  if (state.kind === "provider")
    return [
      {
        kind: "control",
        power: "propose-owner",
        account: state.builtFor,
        text: say`The app admins of ${account(state.builtFor)} may propose a new owner`,
      },
    ];
  return state.rules.map((rule) =>
    setting(
      `rule:${ruleKey(refOf(rule))}`,
      rule.terms,
      say`Under ${ruleName(refOf(rule))}, ${termsText(rule.terms)}`,
    ),
  );
}
