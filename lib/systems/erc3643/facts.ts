import type { Address } from "viem";
import { countryName } from "@/lib/model/country";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, amount, code, listOf, quote, say } from "@/lib/model/sentence";
import { noIssuerVouches } from "./claims";
import {
  type AgentPart,
  type Erc3643State,
  type IdentityPart,
  KEY_PURPOSES,
  PART_TITLES,
  type PartName,
  type Suite,
} from "./state";

function agentFacts(part: AgentPart | undefined, powers: string): Statement[] {
  return (part?.agents ?? []).map((agent) => ({
    kind: "member",
    role: "agent",
    account: agent,
    text: say`${account(agent)} is an agent, which can ${powers}`,
  }));
}

function links(suite: Suite, names: PartName[]): Statement[] {
  return names.flatMap((name) => {
    const address = suite[name]?.address;
    return address ? [setting(name, address, say`Its ${PART_TITLES[name]} is ${account(address)}`)] : [];
  });
}

function freezeFacts({ token }: Suite): Statement[] {
  return (token?.freezes ?? []).flatMap(({ account: holder, whole, amount: units }) => [
    ...(whole
      ? [
          setting(
            `frozen:${holder}`,
            true,
            say`${account(holder)} is frozen: it can neither send nor receive`,
          ),
        ]
      : []),
    ...(token && units !== "0"
      ? [
          setting(
            `frozenAmount:${holder}`,
            units,
            say`${amount(units, token.address)} of ${account(holder)} is frozen`,
          ),
        ]
      : []),
  ]);
}

function identityFacts({ keys, claims }: IdentityPart): Statement[] {
  return [
    ...keys.map(({ key, purpose }) =>
      setting(
        `key:${purpose}:${key}`,
        true,
        say`The key ${code(key)} is a ${KEY_PURPOSES[purpose] ?? ""} key`,
      ),
    ),
    ...claims.map(({ id, topic, issuer, data, signature, valid }) => ({
      ...setting(
        `claim:${id}`,
        { topic, issuer, data, signature },
        say`It holds a claim on topic ${topic} from ${account(issuer)}`,
      ),
      ...inactive(!valid && "Its issuer does not accept it."),
    })),
  ];
}

const BY_PART: Record<PartName, (suite: Suite) => Statement[]> = {
  token: (suite) => [
    ...agentFacts(suite.token, "mint, burn, freeze, pause and force transfers"),
    setting(
      "paused",
      suite.token?.paused,
      say`Transfers are ${suite.token?.paused ? "paused" : "not paused"}`,
    ),
    ...freezeFacts(suite),
    ...links(suite, ["registry", "compliance"]),
  ],
  registry: (suite) => [
    ...agentFacts(suite.registry, "register and remove investors"),
    ...links(suite, ["storage", "issuers", "topics"]),
    ...(suite.registry?.investors ?? []).map(
      ({ wallet, identity, country, verified, unvouched }): Statement => ({
        kind: "member",
        role: "investor",
        account: wallet,
        identity,
        country,
        ...(unvouched && { unvouched }),
        ...inactive(!verified && "Not verified, so it cannot receive tokens."),
        text: say`${account(wallet)} is an investor from ${countryName(country)}, with the identity ${account(identity)}${unvouched ? say`, but ${noIssuerVouches(unvouched)}` : ""}`,
      }),
    ),
  ],
  storage: ({ storage }) => [
    ...agentFacts(storage, "write investors directly"),
    ...(storage?.registries ?? []).map((registry: Address) =>
      setting(`registry:${registry}`, true, say`It serves the registry ${account(registry)}`),
    ),
  ],
  issuers: ({ issuers }) =>
    (issuers?.issuers ?? []).map(({ address, topics }) => ({
      kind: "member",
      role: "trusted-issuer",
      account: address,
      topics,
      text: say`${account(address)} is trusted for claims on ${topics.length === 1 ? "topic" : "topics"} ${listOf(topics)}`,
    })),
  topics: ({ topics }) =>
    (topics?.topics ?? []).map((topic) =>
      setting(`topic:${topic}`, true, say`Investors need a claim on topic ${topic}`),
    ),
  compliance: ({ compliance }) =>
    compliance
      ? [
          setting("token", compliance.token, say`It serves the token ${account(compliance.token)}`),
          ...compliance.modules.map(
            ({ address, name }): Statement => ({
              kind: "control",
              power: "compliance-module",
              account: address,
              text: say`${account(address)}${name ? say`, which calls itself ${quote(name)},` : ""} can refuse transfers`,
            }),
          ),
        ]
      : [],
  identity: ({ identity }) => (identity ? identityFacts(identity) : []),
};

/** Only the contract's own. The others of its suite state theirs, so that a diff shows each change once. */
export function erc3643Facts(state: Erc3643State): Statement[] {
  const facts = BY_PART[state.part](state);
  if (!state.upgrader) return facts;
  const { address: through, owner } = state.upgrader;
  const text = owner
    ? say`${account(owner)} can replace the code, as owner of ${account(through)}`
    : say`${account(through)} chooses the code`;
  return [...facts, { kind: "control", power: "upgrade", account: owner ?? through, through, text }];
}
