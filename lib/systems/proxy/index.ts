import type { Address } from "viem";
import { proxyAbi } from "@/contracts-abi/proxy";
import { explainer } from "@/lib/kernel/explainer";
import type { Check, System } from "@/lib/kernel/system";
import { AmbitError } from "@/lib/model/errors";
import type { Statement } from "@/lib/model/fact";
import { account, listOf, role, type Sentence, say } from "@/lib/model/sentence";
import { BEACON_PATTERN, locateProxy, type ProxyLocation } from "./locate";
import { findUpgrader, type Upgrader } from "./upgrader";

export interface ProxyState extends ProxyLocation {
  address: Address;
  upgrader: Upgrader;
}

export function describeUpgrader(upgrader: Upgrader): Sentence {
  switch (upgrader.kind) {
    case "account":
      return upgrader.through
        ? say`${account(upgrader.account)} can replace the code, as owner of ${account(upgrader.through)}`
        : say`${account(upgrader.account)} can replace the code`;
    case "role":
      return say`Holders of ${role(upgrader.role)} can replace the code`;
    case "anyone":
      return say`Anyone can replace the code`;
    case "nobody":
      return say`Nobody can point this proxy at other code`;
    case "unknown":
      return say`Who can replace the code could not be determined`;
  }
}

function proxyFacts({ pattern, implementations, upgrader }: ProxyState): Statement[] {
  const text = describeUpgrader(upgrader);
  return [
    {
      kind: "setting",
      key: "implementation",
      value: implementations.length === 1 ? implementations[0] : implementations,
      text: say`${pattern === BEACON_PATTERN ? "Its proxies run" : "It runs"} the code of ${implementations.length > 0 ? listOf(implementations.map(account)) : "an unknown contract"}`,
    },
    upgrader.kind === "account"
      ? { kind: "control", power: "upgrade", account: upgrader.account, through: upgrader.through, text }
      : {
          kind: "setting",
          key: "upgrader",
          value: upgrader.kind === "role" ? upgrader.role : upgrader.kind,
          text,
        },
  ];
}

const upgraderCheck: Check<ProxyState> = {
  code: "unclear-upgrader",
  title: "Upgrade right open to all, or unknown",
  run: ({ address, upgrader }) =>
    upgrader.kind === "anyone" || upgrader.kind === "unknown"
      ? [
          {
            severity: upgrader.kind === "anyone" ? "critical" : "medium",
            text: say`${account(address)} is upgradeable. ${describeUpgrader(upgrader)}.`,
            evidence: { upgrader: upgrader.kind },
            remedy: "Read the implementation's source: whoever can upgrade can change every permission.",
          },
        ]
      : [],
};

const upgrade = (proxy: Address, next: Address): Sentence =>
  say`Replace the code of ${account(proxy)} with ${account(next)}`;

export const proxy: System<ProxyState> = {
  name: "proxy",
  title: "Proxy",
  isGeneric: true,
  abi: proxyAbi,
  async detect(view, address) {
    const location = await locateProxy(view, address);
    return location && { version: location.pattern };
  },
  async read(view, address) {
    const location = await locateProxy(view, address);
    if (!location) throw new AmbitError("not-a-proxy", `${address} is not a proxy.`);
    return {
      state: { address, ...location, upgrader: await findUpgrader(view, address, location) },
      gaps: [],
    };
  },
  facts: proxyFacts,
  explain: explainer(proxyAbi, {
    upgradeTo: ([next], contract) => upgrade(contract, next),
    upgradeToAndCall: ([next, data], contract) =>
      say`${upgrade(contract, next)}${data === "0x" ? "" : ", and call it"}`,
    changeAdmin: ([next], contract) => say`Make ${account(next)} the proxy admin of ${account(contract)}`,
  }),
  implementations: ({ implementations }) => implementations,
  powers: { hasUnknownUpgrader: ({ upgrader }) => upgrader.kind === "unknown" },
  actions: [],
  verifiedSettings: /^(implementation|upgrader)$/,
  checks: [upgraderCheck],
};
