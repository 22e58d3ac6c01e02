import type { Address } from "viem";
import { countryName } from "@/lib/model/country";
import type { Statement } from "@/lib/model/fact";
import { setting } from "@/lib/model/fact";
import { formatDuration, groupDigits } from "@/lib/model/format";
import { account, amount, code, listOf, quote, say } from "@/lib/model/sentence";
import {
  type Attestations,
  type ComplianceFactory,
  chargesFees,
  FEE_TITLES,
  type FrictionlessState,
  type Participant,
  PENDING,
} from "./state";
import { bankAccount, direction, kindName, period, rate, trade, userType } from "./words";

function participantFacts({ wallet, identity, country, types }: Participant): Statement[] {
  const from = country === null ? "" : ` from ${countryName(country)}`;
  return [
    setting(
      `registered:${wallet}`,
      { identity, country },
      say`${account(wallet)} is registered${from}${identity ? say`, with the identity ${account(identity)}` : ""}`,
    ),
    ...types.map(
      (type): Statement => ({
        kind: "member",
        role: String(type),
        account: wallet,
        text: say`${account(wallet)} takes part as ${userType(type)}`,
      }),
    ),
  ];
}

function feeFacts({ part, fees = [] }: FrictionlessState): Statement[] {
  if (!chargesFees(part)) return [];
  return fees.map(({ key, pair, bps, recipient }) =>
    setting(
      `fee:${key}`,
      { pair, bps, recipient },
      say`The ${FEE_TITLES[part]} fee on ${pair ? direction(part, pair) : say`an unidentified pair (key ${code(key)})`} is ${rate(bps)}, paid to ${account(recipient)}`,
    ),
  );
}

function attestationFacts({
  minBalance,
  minWindow,
  maxWindow,
  accounts,
  unnamed,
}: Attestations): Statement[] {
  return [
    setting(
      "attestation-limits",
      { minBalance, minWindow, maxWindow },
      say`A report covers from ${formatDuration(minWindow)} to ${formatDuration(maxWindow)}, with a balance of at least ${groupDigits(minBalance)} of the smallest unit`,
    ),
    ...unnamed.map(({ key, token }) =>
      setting(`account:${key}`, token, say`The account with the key ${code(key)} backs ${account(token)}`),
    ),
    ...accounts.flatMap((bank) => [
      setting(
        `account:${bank.currency}:${bank.iban}`,
        bank.token,
        say`The ${bankAccount(bank)} backs ${account(bank.token)}`,
      ),
      ...bank.history.map(({ token, start, end, balance, reference }, index) =>
        setting(
          `attestation:${bank.currency}:${bank.iban}:${index}`,
          { token, start, end, balance, reference },
          say`The ${bankAccount(bank)} is attested at ${amount(balance, token)} ${period(start, end)}, up to ${quote(reference)}`,
        ),
      ),
    ]),
  ];
}

function tradingFacts({ transfers, converter, fx }: FrictionlessState): Statement[] {
  const facts: Statement[] = [];
  if (transfers) {
    const { minRedemption, offers } = transfers;
    facts.push(
      setting(
        "min-redemption",
        minRedemption,
        say`A redemption must be at least ${groupDigits(minRedemption)} of the token's smallest unit`,
      ),
    );
    for (const { id, legs, bps, status } of offers)
      if (status === PENDING)
        facts.push(setting(`offer:${id}`, { legs, bps }, say`Offer ${id} is pending: ${trade(legs)}`));
  }
  if (converter && converter.paused !== null)
    facts.push(
      setting("paused", converter.paused, say`Conversions are ${converter.paused ? "paused" : "running"}`),
    );
  for (const { erc20, deposit, reserve } of converter?.pairs ?? [])
    facts.push(
      setting(
        `pair:${erc20}:${deposit}`,
        reserve,
        say`${account(erc20)} converts to and from ${account(deposit)}, and is held by ${account(reserve)}`,
      ),
    );
  if (fx) facts.push(setting("fx-desk", fx.desk, say`The FX desk is ${account(fx.desk)}`));
  return facts;
}

function factoryFacts(manager: Address, factory: ComplianceFactory | undefined): Statement[] {
  const deployer = setting(
    "treasury-manager",
    manager,
    say`Only ${account(manager)} may deploy through this factory`,
  );
  if (!factory) return [deployer];
  return [
    deployer,
    setting(
      "compliance-code",
      factory.code,
      say`Its beacon points to the compliance code ${account(factory.code)}`,
    ),
    ...factory.defaults.map(({ kind, limit, modules }) =>
      setting(
        `default-modules:${kind}`,
        { limit, modules },
        say`A new ${kindName(kind)} token starts with ${modules.length > 0 ? listOf(modules.map(account)) : "no module"}, and a limit of ${limit}`,
      ),
    ),
    ...factory.deployed.map(({ address, kind }) =>
      setting(
        `compliance:${address}`,
        kind,
        say`It deployed ${account(address)}, a compliance contract for ${kindName(kind)} tokens`,
      ),
    ),
  ];
}

export function frictionlessFacts(state: FrictionlessState): Statement[] {
  const { tokens, attestations, compliance, module } = state;
  if (state.treasuryManager) return factoryFacts(state.treasuryManager, state.complianceFactory);
  if (attestations) return attestationFacts(attestations);
  if (compliance)
    return [setting("max-modules", compliance.limit, say`The limit on modules is ${compliance.limit}`)];
  if (module)
    return [
      setting(
        "permissions-manager",
        module.permissions,
        say`Participants are looked up in ${account(module.permissions)}`,
      ),
      ...(module.factory
        ? [
            setting(
              "compliance-factory",
              module.factory,
              say`Its compliance factory is ${account(module.factory)}`,
            ),
          ]
        : []),
    ];
  switch (state.part) {
    case "permissions":
      return (state.participants ?? []).flatMap(participantFacts);
    case "treasury":
      return tokens.map((token) =>
        setting(
          `token:${token.address}`,
          token.kind,
          say`${account(token.address)} is one of its ${kindName(token.kind)} tokens`,
        ),
      );
    case "token":
      return tokens.flatMap((token) => [
        setting("kind", token.kind, say`Kind: ${kindName(token.kind)}`),
        ...token.data.map(({ label, value }) => setting(`data:${label}`, value[0], say`${label}: ${value}`)),
      ]);
    default:
      return [...feeFacts(state), ...tradingFacts(state)];
  }
}
