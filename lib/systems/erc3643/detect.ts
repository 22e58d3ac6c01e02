import type { Address } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { PartName } from "./state";

/** T-REX has no ERC-165, so each contract is known by two getters. The second is asked only if the first answers. */
export async function detectPart(view: ChainView, address: Address): Promise<PartName | undefined> {
  const contract = gettersOf(view, address, erc3643Abi);
  const signs: [PartName, () => Promise<unknown>, () => Promise<unknown>][] = [
    ["token", () => contract.probe("identityRegistry"), () => contract.probe("onchainID")],
    ["registry", () => contract.probe("identityStorage"), () => contract.probe("topicsRegistry")],
    ["storage", () => contract.probe("linkedIdentityRegistries"), () => contract.probe("isAgent", [address])],
    [
      "issuers",
      () => contract.probe("getTrustedIssuers"),
      () => contract.probe("getTrustedIssuersForClaimTopic", [0n]),
    ],
    ["topics", () => contract.probe("getClaimTopics"), async () => true],
    ["compliance", () => contract.probe("getTokenBound"), () => contract.probe("getModules")],
    [
      "identity",
      () => contract.probe("getKeysByPurpose", [1n]),
      () => contract.probe("getClaimIdsByTopic", [0n]),
    ],
  ];
  const matches = await Promise.all(
    signs.map(async ([, first, second]) => (await first()) !== undefined && (await second()) !== undefined),
  );
  return signs.find((_, index) => matches[index])?.[0];
}

/** Whether investors are verified depends on contracts that the registry only reads, and that emit nothing on it. */
export async function affectedRegistries(
  view: ChainView,
  address: Address,
  touched: ReadonlySet<Address>,
): Promise<Address[]> {
  const contract = gettersOf(view, address, erc3643Abi);
  const [linked, ofToken] = await Promise.all([
    contract.probe("linkedIdentityRegistries"),
    contract.probe("identityRegistry"),
  ]);
  if (linked) return touched.has(address) ? [...linked] : [];
  const registry = ofToken ?? address;
  const getters = gettersOf(view, registry, erc3643Abi);
  const storage = await getters.probe("identityStorage");
  if (!storage) return [];
  const [issuers, topics] = await Promise.all([
    getters.probe("issuersRegistry"),
    getters.probe("topicsRegistry"),
  ]);
  const trusted = (issuers && (await gettersOf(view, issuers, erc3643Abi).probe("getTrustedIssuers"))) ?? [];
  if ([storage, issuers, topics, ...trusted].some((each) => each && touched.has(each))) return [registry];
  const parts = await Promise.all(
    [...touched].map((each) => gettersOf(view, each, erc3643Abi).probe("getClaimIdsByTopic", [0n])),
  );
  return parts.some((claims) => claims !== undefined) ? [registry] : [];
}
