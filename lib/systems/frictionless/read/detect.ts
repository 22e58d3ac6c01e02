import type { Address } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { SENTINEL } from "../../shared/modules";
import { frictionlessAbi } from "../abi";
import type { Part } from "../state";

export function contractAt(view: ChainView, address: Address): Getters<typeof frictionlessAbi> {
  return gettersOf(view, address, frictionlessAbi);
}

/** Most are known by two getters. The second is asked only if the first answers. */
export async function detectPart(view: ChainView, address: Address): Promise<Part | undefined> {
  const { probe } = contractAt(view, address);
  const trex = gettersOf(view, address, erc3643Abi);
  const pair = [address, SENTINEL] as const;
  const signs: [Part, () => Promise<unknown>, () => Promise<unknown>][] = [
    ["transfers", () => probe("minRedeemAmount"), () => probe("getTransferFeeKeys", pair)],
    ["attestations", () => probe("minWindow"), () => probe("getAccountAttestationKey", ["USD", "x"])],
    ["converter", () => probe("isTokenSupported", [address]), () => probe("getConvertTokensKey", pair)],
    ["fx", () => probe("fxDeskFeeAddr"), () => probe("getSwapFeeKeys", pair)],
    ["treasury", () => probe("getFundDepositTokenKey", ["USD", "x"]), async () => true],
    [
      "permissions",
      () => probe("isPermissioned", [address]),
      async () => (await probe("hasClaim", [address, 0])) ?? probe("getClaimMsgHash", [address, 0]),
    ],
    ["compliance", () => probe("maxModulesCount"), () => trex.probe("getModules")],
    ["token", () => probe("getFrictionlessTokenType"), () => trex.probe("compliance")],
    ["module", () => probe("permissionsManager"), () => probe("isComplianceBound", [address])],
    ["complianceFactory", () => probe("getModularComplianceImpl"), () => probe("treasuryManager")],
    ["tokenFactory", () => probe("existingFrictionlessTokens", [address]), () => probe("treasuryManager")],
  ];
  const matches = await Promise.all(
    signs.map(async ([, first, second]) => (await first()) !== undefined && (await second()) !== undefined),
  );
  const found = signs.filter((_, index) => matches[index]);
  // A contract with a catch-all fallback passes every probe, so it is rejected.
  return found.length === signs.length ? undefined : found[0]?.[0];
}

/** Participants' claims live in identities, issuers and a registry, which emit nothing on the manager. */
export async function affectedPermissions(
  view: ChainView,
  address: Address,
  touched: ReadonlySet<Address>,
): Promise<Address[]> {
  if ((await contractAt(view, address).probe("isPermissioned", [address])) === undefined) return [];
  const answers = await Promise.all(
    [...touched].flatMap((each) => {
      const { probe } = gettersOf(view, each, erc3643Abi);
      return [
        probe("getClaimIdsByTopic", [0n]),
        probe("identityStorage"),
        probe("linkedIdentityRegistries"),
        probe("getTrustedIssuers"),
      ];
    }),
  );
  return answers.some((answer) => answer !== undefined) ? [address] : [];
}
