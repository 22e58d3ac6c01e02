import { type Address, zeroAddress } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { AmbitError } from "@/lib/model/errors";
import { appManagerAbi, dataProviderAbi } from "./abi";
import { at } from "./detect";
import { ROLE_NAMES, type RoleName, roleId } from "./roles";
import {
  type AppState,
  DATA_KINDS,
  type DataKind,
  PROVIDERS,
  type Provider,
  type RegisteredToken,
} from "./state";

const MAX_MEMBERS = 20_000n;

export async function readMembers(view: ChainView, manager: Address, name: RoleName): Promise<Address[]> {
  const { get } = at(view, manager);
  const count = await get("getRoleMemberCount", [roleId(name)]);
  if (count > MAX_MEMBERS)
    throw new AmbitError(
      "too-many-members",
      `${manager} lists more than ${MAX_MEMBERS} holders of ${name}.`,
      502,
    );
  return Promise.all(
    Array.from({ length: Number(count) }, (_, index) => get("getRoleMember", [roleId(name), BigInt(index)])),
  );
}

export async function oldReleaseGaps(view: ChainView, address: Address): Promise<Gap[]> {
  const isOld = /^(0\.|1\.[01]\.)/.test((await at(view, address).probe("version")) ?? "");
  return isOld
    ? [
        {
          part: `history of ${address}`,
          reason: "Releases before 1.2.0 have other events, which Ambit does not read.",
        },
      ]
    : [];
}

async function readProvider(view: ChainView, manager: Address, data: DataKind): Promise<Provider[]> {
  const address = await at(view, manager).get(PROVIDERS[data].getter);
  if (address === zeroAddress) return [];
  const { probe } = at(view, address);
  const [owner = null, builtFor = null] = await Promise.all([
    probe("owner"),
    probe("dataModuleAppManagerAddress"),
  ]);
  return [{ data, address, owner, builtFor }];
}

/** The provider's own events name the accounts, and the manager's getter gives their values. */
async function readEntries<Value extends number | readonly unknown[]>(
  view: ChainView,
  provider: Provider | undefined,
  valueFor: (account: Address) => Promise<Value>,
  gaps: Gap[],
): Promise<Record<Address, Value>> {
  if (!provider) return {};
  const history = await readEvents(view, provider.address, dataProviderAbi);
  gaps.push(...history.gaps, ...(await oldReleaseGaps(view, provider.address)));
  if (!provider.builtFor)
    gaps.push({
      part: `${PROVIDERS[provider.data].noun} in ${provider.address}`,
      reason: "It is not one of Forte's providers, so it may hold accounts that no event names.",
    });
  const accounts = [...new Set(history.events.map(({ args }) => args.account))];
  const entries = await Promise.all(
    accounts.map(async (account) => [account, await valueFor(account)] as const),
  );
  return Object.fromEntries(
    entries.filter(([, value]) => (typeof value === "number" ? value : value.length) > 0),
  );
}

async function readToken(view: ChainView, manager: Address, address: Address): Promise<RegisteredToken> {
  const { get } = at(view, manager);
  const [name, handler = zeroAddress] = await Promise.all([
    get("getTokenID", [address]),
    at(view, address).probe("getHandlerAddress"),
  ]);
  const [named, isRegistered, follows = null] = await Promise.all([
    get("getTokenAddress", [name]),
    get("isRegisteredHandler", [handler]),
    at(view, handler).probe("getAppManagerAddress"),
  ]);
  return {
    address,
    name,
    ownsName: named === address,
    handler: handler === zeroAddress ? null : { address: handler, isRegistered, manager: follows },
  };
}

export async function readApp(view: ChainView, address: Address): Promise<{ state: AppState; gaps: Gap[] }> {
  const { get } = at(view, address);
  const [name, members, found, tokenList, history, gaps] = await Promise.all([
    get("getAppName"),
    Promise.all(ROLE_NAMES.map(async (each) => [each, await readMembers(view, address, each)])),
    Promise.all(DATA_KINDS.map((data) => readProvider(view, address, data))),
    get("getTokenList"),
    readEvents(view, address, appManagerAbi),
    oldReleaseGaps(view, address),
  ]);
  gaps.push(...history.gaps);
  const providers = found.flat();
  const providerOf = (data: DataKind): Provider | undefined => providers.find((each) => each.data === data);
  const everListed = [
    ...new Set(history.events.flatMap(({ args }) => ("account" in args ? [args.account] : []))),
  ];
  const [levels, scores, tags, tokens, isListed] = await Promise.all([
    readEntries(view, providerOf("levels"), (account) => get("getAccessLevel", [account]), gaps),
    readEntries(view, providerOf("scores"), (account) => get("getRiskScore", [account]), gaps),
    readEntries(view, providerOf("tags"), async (account) => [...(await get("getAllTags", [account]))], gaps),
    Promise.all(tokenList.map((token) => readToken(view, address, token))),
    Promise.all(everListed.map((account) => get("isTradingRuleBypasser", [account]))),
  ]);
  const offeredTo =
    history.events.flatMap(({ args }) => ("newManager" in args ? [args.newManager] : [])).at(-1) ?? address;
  const isOnOffer = offeredTo !== address && providers.every(({ owner }) => owner === address);
  const state: AppState = {
    kind: "app",
    address,
    name,
    roles: Object.fromEntries(members),
    providers,
    levels,
    scores,
    tags,
    allowlist: everListed.filter((_, index) => isListed[index]),
    tokens,
    migratingTo: isOnOffer ? offeredTo : null,
  };
  return { state, gaps };
}
