import type { ChangeCheck, Check } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { noIssuerVouches } from "./claims";
import type { Erc3643State } from "./state";

const noIssuer: Check<Erc3643State> = {
  code: "topic-without-issuer",
  title: "A required claim that nobody may issue",
  run: ({ topics, issuers }) =>
    (topics && issuers ? topics.topics : [])
      .filter((topic) => !issuers?.issuers.some((issuer) => issuer.topics.includes(topic)))
      .map((topic) => ({
        severity: "high",
        text: say`Topic ${topic} is required, but no issuer is trusted for it. No investor is verified, so nobody can receive tokens.`,
        evidence: { topic },
        remedy: "Trust an issuer for the topic, or stop requiring it.",
      })),
};

const noTopics: Check<Erc3643State> = {
  code: "no-required-claims",
  title: "No claim required",
  run: ({ topics }) =>
    topics?.topics.length === 0
      ? [
          {
            severity: "medium",
            text: say`${account(topics.address)} requires no claim, so every registered wallet counts as verified.`,
            evidence: { topicsRegistry: topics.address },
            remedy: "Unless registering is the whole check, require a topic and trust an issuer for it.",
          },
        ]
      : [],
};

const noAgent: Check<Erc3643State> = {
  code: "no-agent",
  title: "No agent",
  needsFullHistory: true,
  run: ({ token, registry }) =>
    [token, registry].flatMap((part) =>
      part?.agents.every((agent) => agent === token?.address)
        ? [
            {
              severity: "medium",
              text: say`${account(part.address)} has no agent, so nobody can ${part === token ? "pause, freeze or mint" : "register investors"}. Its owner is not an agent by itself.`,
              evidence: { part: part.address },
              remedy: "Have the owner add an agent.",
            },
          ]
        : [],
    ),
};

const noRecovery: Check<Erc3643State> = {
  code: "recovery-impossible",
  title: "Lost wallets cannot be recovered",
  needsFullHistory: true,
  run: ({ token, registry }) =>
    token && registry && !registry.agents.includes(token.address)
      ? [
          {
            severity: "low",
            text: say`${account(token.address)} is not an agent of its registry, so recovering a lost wallet would fail.`,
            evidence: { registry: registry.address },
            remedy: "Add the token as an agent of the identity registry.",
          },
        ]
      : [],
};

const unwired: Check<Erc3643State> = {
  code: "suite-unwired",
  title: "Contracts of the suite not bound to each other",
  run: ({ token, compliance, registry, storage }) =>
    [
      token &&
        compliance &&
        compliance.token !== token.address &&
        ([compliance.address, token.address, "every transfer reverts"] as const),
      registry &&
        storage &&
        !storage.registries.includes(registry.address) &&
        ([storage.address, registry.address, "registering an investor may fail"] as const),
    ].flatMap((broken) =>
      broken
        ? [
            {
              severity: "high",
              text: say`${account(broken[0])} is not bound to ${account(broken[1])}, so ${broken[2]}.`,
              evidence: { contract: broken[0], expected: broken[1] },
              remedy: "Bind it, or point the suite at another contract.",
            },
          ]
        : [],
    ),
};

const unvouchedInvestor: Check<Erc3643State> = {
  code: "unvouched-investor",
  title: "A verified investor for whom no trusted issuer vouches",
  run: ({ registry }) =>
    (registry?.investors ?? []).flatMap(({ wallet, identity, unvouched }) =>
      unvouched
        ? [
            {
              severity: "high",
              text: say`${account(wallet)} counts as verified and can receive tokens, but ${noIssuerVouches(unvouched)}. The registry asks whichever issuer its identity, ${account(identity)}, names, even that identity itself.`,
              evidence: { wallet, identity, topics: unvouched },
              subject: { wallet },
              remedy: "Remove the investor, and register only identities whose code you know.",
              fix: { system: "erc3643", action: "remove-investor", values: { wallet } },
            },
          ]
        : [],
    ),
};

export const erc3643Checks: Check<Erc3643State>[] = [
  noIssuer,
  noTopics,
  unvouchedInvestor,
  noAgent,
  noRecovery,
  unwired,
];

export const investorsUnverified: ChangeCheck<Erc3643State> = {
  code: "investors-unverified",
  run(before, after) {
    const wasVerified = new Set(
      before.registry?.investors.filter(({ verified }) => verified).map(({ wallet }) => wallet),
    );
    const lapsed =
      after.registry?.investors.filter(({ wallet, verified }) => !verified && wasVerified.has(wallet)) ?? [];
    if (after.part !== "registry" || lapsed.length === 0) return [];
    return [
      {
        severity: "high",
        text: say`${plural(lapsed.length, "investor")} of ${account(after.address)} would no longer be verified, and could not receive tokens.`,
        evidence: { count: lapsed.length },
        remedy: "Unless that is the aim, have their claims issued first.",
      },
    ];
  },
};

/** Nothing on chain leads from these contracts to the registries that rely on them. */
export const verificationReach: ChangeCheck<Erc3643State> = {
  code: "verification-elsewhere",
  run(before, after) {
    const verificationInputs = ({ part, issuers, topics, identity }: Erc3643State): string =>
      JSON.stringify([
        part === "issuers" && issuers?.issuers,
        part === "topics" && topics?.topics,
        identity?.isIssuer && identity.keys,
      ]);
    if (verificationInputs(before) === verificationInputs(after)) return [];
    return [
      {
        severity: "low",
        text: say`This changes who is verified by every registry that relies on ${account(after.address)}. The diff shows that only for tokens that are pinned here, or that the batch touches.`,
        evidence: { part: after.part },
        remedy: "Pin each token that shares this contract, or look at its page after executing.",
      },
    ];
  },
};
