import { zeroHash } from "viem";
import type { ChangeCheck, Check, Observation } from "@/lib/kernel/system";
import { account, quote, type Sentence, say } from "@/lib/model/sentence";
import { findRule, RULES, ruleKey, ruleName, startsEarly } from "./rules";
import { type Binding, type ForteV1State, type HandlerState, PROVIDERS, type StateOf } from "./state";

function check<Kind extends ForteV1State["kind"]>(
  kind: Kind,
  rest: Check<StateOf<Kind>>,
): Check<ForteV1State> {
  return { ...(rest as Check<ForteV1State>), applies: (state) => state.kind === kind };
}

const seen = (
  severity: Observation["severity"],
  text: Sentence,
  evidence: Observation["evidence"],
  remedy: string,
): Observation => ({ severity, text, evidence, remedy });

/** One binding for each active rule that passes the test. */
const enforced = ({ bindings }: HandlerState, test: (binding: Binding) => boolean | undefined): Binding[] => [
  ...new Map(
    bindings.filter((each) => each.active && test(each)).map((each) => [ruleKey(each), each]),
  ).values(),
];

export const forteV1Checks: Check<ForteV1State>[] = [
  check("app", {
    code: "treasury-skips-rules",
    title: "Accounts that skip every rule",
    run: ({ roles }) =>
      roles.TREASURY_ACCOUNT.map((holder) =>
        seen(
          "info",
          say`A transfer to or from ${account(holder)} skips every rule, deny lists included.`,
          { account: holder },
          "Keep TREASURY_ACCOUNT for accounts that the issuer controls.",
        ),
      ),
  }),
  check("app", {
    code: "super-admin-pending",
    title: "An open offer of the super admin role",
    run: ({ roles }) =>
      roles.PROPOSED_SUPER_ADMIN_ROLE.map((nominee) =>
        seen(
          "medium",
          say`${account(nominee)} can replace the super admin at any time.`,
          { nominee },
          "Have it confirm, or cancel the offer. Offers never expire.",
        ),
      ),
  }),
  check("app", {
    code: "handler-not-registered",
    title: "A token whose handler is missing, unregistered or under another manager",
    run: ({ address, tokens }) =>
      tokens.flatMap(({ address: token, handler }) => {
        if (!handler)
          return [
            seen(
              "high",
              say`${account(token)} names no handler, so no rule is checked.`,
              { token },
              "Connect a handler to the token, then register it again.",
            ),
          ];
        const evidence = { token, handler: handler.address };
        if (handler.manager && handler.manager !== address)
          return [
            seen(
              "medium",
              say`The handler of ${account(token)} follows ${account(handler.manager)}, so this manager's roles do not govern it.`,
              evidence,
              "Finish moving the handler, or deregister the token here.",
            ),
          ];
        return handler.isRegistered
          ? []
          : [
              seen(
                "high",
                say`The handler of ${account(token)} is not registered, so its transfers revert, except a treasury account's.`,
                evidence,
                "Register the token again: the form deregisters it first.",
              ),
            ];
      }),
  }),
  check("app", {
    code: "token-name-taken",
    title: "Two tokens under one name",
    run: ({ tokens }) =>
      tokens
        .filter(({ ownsName }) => !ownsName)
        .map(({ address, name }) =>
          seen(
            "low",
            say`The name ${quote(name)} no longer leads to ${account(address)}, so it cannot be deregistered.`,
            { token: address },
            "Register it under a unique name.",
          ),
        ),
  }),
  check("app", {
    code: "data-controlled-elsewhere",
    title: "Data that another manager owns, or can take back",
    run: ({ address, providers }) =>
      providers.flatMap(({ data, address: provider, owner, builtFor }) => {
        const { noun } = PROVIDERS[data];
        if (owner && owner !== address)
          return [
            seen(
              "high",
              say`The ${noun} belong to ${account(owner)}. This manager reads them, but cannot change them.`,
              { provider, owner },
              "After a migration, move each handler to the new manager.",
            ),
          ];
        return builtFor && builtFor !== address
          ? [
              seen(
                "medium",
                say`The app admins of ${account(builtFor)} can still take the ${noun} back.`,
                { provider, builtFor },
                "Revoke the old manager's app admins, and guard its super admin, who can appoint more.",
              ),
            ]
          : [];
      }),
  }),
  check("handler", {
    code: "accidental-rule-zero",
    title: "Rule 0 enforced without having been bound",
    needsFullHistory: true,
    run: (state) =>
      enforced(state, ({ isAccidental }) => isAccidental).map(({ type }) =>
        seen(
          "high",
          say`Activation has put ${RULES[type].noun} rule 0 in force. It is not the rule last bound, and may be another application's.`,
          { type },
          "Bind the intended rule. Binding also activates it.",
        ),
      ),
  }),
  check("handler", {
    code: "buy-sell-starts-early",
    title: "A buy/sell rule that has not started",
    run: (state) =>
      enforced(state, (binding) => {
        const rule = findRule(state.rules, binding);
        return rule && startsEarly(rule.terms, state.now);
      }).map((binding) =>
        seen(
          "high",
          say`The start of ${ruleName(binding)} is in the future, but it applies now, and a second trade before the start reverts.`,
          { id: binding.id },
          "Deactivate it until its start.",
        ),
      ),
  }),
  check("handler", {
    code: "discount-for-all-ignored",
    title: "A discount that never applies",
    run: ({ fees }) =>
      (fees?.list ?? [])
        .filter(({ tag, bps }) => tag === zeroHash && bps < 0)
        .map(({ bps }) =>
          seen(
            "low",
            say`The handler ignores a discount for all senders.`,
            { bps },
            "Lower the fees instead, or give the discount to a tag.",
          ),
        ),
  }),
];

export const predictedBinding: ChangeCheck<ForteV1State> = {
  code: "predicted-rule-id",
  run: (_, after) =>
    after.kind === "handler"
      ? enforced(after, (binding) => findRule(after.rules, binding)?.isPredicted).map((binding) =>
          seen(
            "high",
            say`This binds ${ruleName(binding)}, which does not exist yet. Any application can take that id first, and its rule would be bound instead.`,
            { type: binding.type, id: binding.id },
            "Create the rule in one proposal, and bind it in the next.",
          ),
        )
      : [],
};
