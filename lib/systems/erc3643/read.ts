import { type Address, type Hex, zeroAddress } from "viem";
import { agentEvents, claimEvents, erc3643Abi, freezeEvents, investorEvents } from "@/contracts-abi/erc3643";
import { ownableAbi } from "@/contracts-abi/ownable";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { AmbitError } from "@/lib/model/errors";
import { readClaim, unvouchedTopics } from "./claims";
import { detectPart } from "./detect";
import type { AgentPart, Erc3643State, Investor, Issuer, Part, PartName, Suite } from "./state";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** Events name the accounts, and getters say what holds for them now. */
class SuiteReader {
  readonly gaps: Gap[] = [];

  constructor(private readonly view: ChainView) {}

  private at(address: Address): Getters<typeof erc3643Abi> {
    return gettersOf(this.view, address, erc3643Abi);
  }

  private noting<Events>({ events, gaps }: { events: Events; gaps: Gap[] }): Events {
    this.gaps.push(...gaps);
    return events;
  }

  async owned(address: Address): Promise<Part> {
    return { address, owner: (await gettersOf(this.view, address, ownableAbi).probe("owner")) ?? null };
  }

  private async withAgents(address: Address): Promise<AgentPart> {
    const [part, history] = await Promise.all([
      this.owned(address),
      readEvents(this.view, address, agentEvents),
    ]);
    const named = distinct(this.noting(history).map(({ args }) => args.agent));
    const isAgent = await Promise.all(named.map((agent) => this.at(address).get("isAgent", [agent])));
    return { ...part, agents: named.filter((_, index) => isAgent[index]) };
  }

  async token(address: Address): Promise<Suite> {
    const token = this.at(address);
    const [part, paused, history, registry, compliance] = await Promise.all([
      this.withAgents(address),
      token.get("paused"),
      readEvents(this.view, address, freezeEvents),
      token.get("identityRegistry").then((linked) => this.linked("registry", linked)),
      token.get("compliance").then((linked) => this.linked("compliance", linked)),
    ]);
    const freezes = await Promise.all(
      distinct(this.noting(history).map(({ args }) => args.user)).map(async (account) => {
        const [whole, amount] = await Promise.all([
          token.get("isFrozen", [account]),
          token.get("getFrozenTokens", [account]),
        ]);
        return { account, whole, amount: String(amount) };
      }),
    );
    return {
      token: { ...part, paused, freezes: freezes.filter(({ whole, amount }) => whole || amount !== "0") },
      ...registry,
      ...compliance,
    };
  }

  /** From the storage, which several registries may share: one registry's own events could miss some. */
  private async investors(registry: Address, storage: Address): Promise<Investor[]> {
    const wallets = distinct(
      this.noting(await readEvents(this.view, storage, investorEvents)).map(({ args }) => args.investor),
    );
    const getters = this.at(registry);
    const investors = await Promise.all(
      wallets.map(async (wallet) => {
        const [identity, country, verified] = await Promise.all([
          getters.get("identity", [wallet]),
          getters.get("investorCountry", [wallet]),
          getters.probe("isVerified", [wallet]),
        ]);
        return { wallet, identity, country, verified: verified ?? null };
      }),
    );
    return investors.filter(({ identity }) => identity !== zeroAddress);
  }

  async registry(address: Address): Promise<Suite> {
    const registry = this.at(address);
    const [storage, issuers, topics] = await Promise.all([
      registry.get("identityStorage"),
      registry.get("issuersRegistry"),
      registry.get("topicsRegistry"),
    ]);
    const [part, investors, ...linked] = await Promise.all([
      this.withAgents(address),
      this.investors(address, storage),
      this.linked("storage", storage),
      this.linked("issuers", issuers),
      this.linked("topics", topics),
    ]);
    const suite: Suite = Object.assign({}, ...linked);
    const vetted = await Promise.all(
      investors.map(async (investor): Promise<Investor> => {
        const unvouched = investor.verified ? await unvouchedTopics(this.view, suite, investor.identity) : [];
        return unvouched.length > 0 ? { ...investor, unvouched } : investor;
      }),
    );
    return { registry: { ...part, investors: vetted }, ...suite };
  }

  async storage(address: Address): Promise<Suite> {
    const [part, registries] = await Promise.all([
      this.withAgents(address),
      this.at(address).get("linkedIdentityRegistries"),
    ]);
    return { storage: { ...part, registries: [...registries] } };
  }

  private async keys(address: Address, purposes: number[]): Promise<{ key: Hex; purpose: number }[]> {
    const lists = await Promise.all(
      purposes.map((purpose) => this.at(address).probe("getKeysByPurpose", [BigInt(purpose)])),
    );
    return purposes.flatMap((purpose, index) => lists[index]?.map((key) => ({ key, purpose })) ?? []);
  }

  async issuers(address: Address): Promise<Suite> {
    const registry = this.at(address);
    const issuerAt = async (issuer: Address): Promise<Issuer> => {
      // A management key may do whatever a claim key may.
      const [topics, keys] = await Promise.all([
        registry.get("getTrustedIssuerClaimTopics", [issuer]),
        this.keys(issuer, [1, 3]),
      ]);
      return {
        address: issuer,
        topics: topics.map(String),
        signingKeys: distinct(keys.map(({ key }) => key)),
      };
    };
    const [part, trusted] = await Promise.all([this.owned(address), registry.get("getTrustedIssuers")]);
    return { issuers: { ...part, issuers: await Promise.all(trusted.map(issuerAt)) } };
  }

  async topics(address: Address): Promise<Suite> {
    const [part, topics] = await Promise.all([this.owned(address), this.at(address).get("getClaimTopics")]);
    return { topics: { ...part, topics: topics.map(String) } };
  }

  async compliance(address: Address): Promise<Suite> {
    const compliance = this.at(address);
    const [part, token, bound] = await Promise.all([
      this.owned(address),
      compliance.get("getTokenBound"),
      compliance.get("getModules"),
    ]);
    const modules = await Promise.all(
      bound.map(async (module) => ({
        address: module,
        name: (await this.at(module).probe("name"))?.slice(0, 64) ?? null,
      })),
    );
    return { compliance: { ...part, token, modules } };
  }

  async identity(address: Address): Promise<Suite> {
    const [keys, history, revoked] = await Promise.all([
      this.keys(address, [1, 2, 3]),
      readEvents(this.view, address, claimEvents),
      this.at(address).probe("isClaimRevoked", ["0x"]),
    ]);
    const claims = await Promise.all(
      distinct(this.noting(history).map(({ args }) => args.claimId)).map((id) =>
        readClaim(this.view, address, id),
      ),
    );
    return {
      identity: {
        address,
        keys,
        claims: claims.filter((claim) => claim !== undefined),
        isIssuer: revoked !== undefined,
      },
    };
  }

  /** A suite may point at a contract of another make. That is a gap, and the rest is still read. */
  private async linked(part: PartName, address: Address): Promise<Suite> {
    if ((await detectPart(this.view, address)) === part) return this[part](address);
    this.gaps.push({
      part: `the ${part} contract, ${address}`,
      reason: "It does not answer as a T-REX 4 contract of that kind does.",
    });
    return {};
  }
}

export async function readErc3643(
  view: ChainView,
  address: Address,
): Promise<{ state: Erc3643State; gaps: Gap[] }> {
  const part = await detectPart(view, address);
  if (!part) throw new AmbitError("not-erc3643", `${address} is not an ERC-3643 contract.`);
  const reader = new SuiteReader(view);
  const [suite, authority] = await Promise.all([
    reader[part](address),
    gettersOf(view, address, erc3643Abi).probe("getImplementationAuthority"),
  ]);
  const upgrader = authority ? await reader.owned(authority) : null;
  return {
    state: { address, part, upgrader, ...suite },
    gaps: reader.gaps.sort((left, right) => left.part.localeCompare(right.part)),
  };
}
