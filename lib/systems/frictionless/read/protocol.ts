import type { Address } from "viem";
import { agentEvents, erc3643Abi } from "@/contracts-abi/erc3643";
import { gettersOf } from "@/lib/chain/read";
import { treasuryAbi } from "../abi";
import type { Protocol } from "../state";
import { contractAt, detectPart } from "./detect";
import { readParticipants } from "./participants";
import { distinct, eventsOf, type Reader } from "./reader";
import { readToken } from "./tokens";

/** Each costs a scan of its history, and one protocol's tokens share their managers. */
const TOKENS_FOLLOWED = 3;

export async function agentsOf(reader: Reader, token: Address): Promise<Address[]> {
  const added = distinct((await eventsOf(reader, token, agentEvents)).map(({ args }) => args.agent));
  const { probe } = gettersOf(reader.view, token, erc3643Abi);
  const still = await Promise.all(added.map((agent) => probe("isAgent", [agent])));
  return added.filter((_, index) => still[index]);
}

/** A token leads to the managers that are its agents, and through its compliance modules to the permissions manager. */
async function linksOf(reader: Reader, token: Address): Promise<(Address | undefined)[]> {
  const { view } = reader;
  const compliance = await gettersOf(view, token, erc3643Abi).probe("compliance");
  const modules = (compliance && (await gettersOf(view, compliance, erc3643Abi).probe("getModules"))) ?? [];
  const permissions = await Promise.all(
    modules.map((module) => contractAt(view, module).probe("permissionsManager")),
  );
  return [...permissions, ...(await agentsOf(reader, token))];
}

/** No contract lists the others, so they are found from `address` and the tokens that its events name. */
export async function findProtocol(reader: Reader, address: Address, seen: Address[]): Promise<Protocol> {
  const { view } = reader;
  const parts = new Map<Address, Awaited<ReturnType<typeof detectPart>>>();
  const tokens = new Map<Address, Awaited<ReturnType<typeof readToken>>>();
  const known = (): Protocol["tokens"] => distinct([...tokens.values()]);

  async function addTokens(addresses: Address[]): Promise<void> {
    const fresh = distinct(addresses).filter((each) => !tokens.has(each));
    const read = await Promise.all(fresh.map((each) => readToken(view, each)));
    for (const [index, each] of fresh.entries()) tokens.set(each, read[index]);
  }

  async function addManagers(addresses: (Address | undefined)[]): Promise<void> {
    const fresh = distinct(addresses).filter((each) => !parts.has(each));
    const found = await Promise.all(fresh.map((each) => detectPart(view, each)));
    for (const [index, each] of fresh.entries()) {
      parts.set(each, found[index]);
      if (found[index] !== "treasury") continue;
      await addTokens((await eventsOf(reader, each, treasuryAbi)).map(({ args }) => args.token));
    }
  }

  const { probe } = contractAt(view, address);
  const named = await Promise.all([
    probe("treasuryManager"),
    probe("permissionManager"),
    probe("permissionsManager"),
  ]);
  await addTokens(seen);
  await addManagers([address, ...named]);
  const followed = known().slice(0, TOKENS_FOLLOWED);
  await addManagers((await Promise.all(followed.map((token) => linksOf(reader, token.address)))).flat());

  const managers = [...parts].flatMap(([each, part]) => (part ? [{ part, address: each }] : []));
  const [permissions, rival] = managers.filter(({ part }) => part === "permissions");
  const participants = permissions && !rival ? await readParticipants(reader, permissions.address) : null;
  return { managers, tokens: known(), participants };
}
