import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { AmbitError } from "@/lib/model/errors";
import { textOfRole } from "../shared/text-role";
import { permissionEvents } from "./abi";
import { at, detectPart, MODULE_TYPES, tokenOf } from "./detect";
import {
  ADMIN,
  type Grant,
  type Investor,
  type Module,
  OPERATOR,
  type PermissionManager,
  type PolymathState,
  type Rules,
  TRANSFER_TYPES,
} from "./state";

const PAGE = 250;

export async function readRules(view: ChainView, address: Address): Promise<Rules> {
  const gtm = at(view, address);
  const [paused, issuanceAddress, [send, receive], requirements] = await Promise.all([
    gtm.get("paused"),
    gtm.get("issuanceAddress"),
    gtm.get("defaults"),
    Promise.all(TRANSFER_TYPES.map((_, type) => gtm.get("transferRequirements", [type]))),
  ]);
  return {
    paused,
    issuanceAddress,
    defaults: { canSendAfter: `${send}`, canReceiveAfter: `${receive}` },
    requirements,
  };
}

const bitsOf = (flags: bigint): number[] =>
  [...flags.toString(2)].reverse().flatMap((bit, index) => (bit === "1" ? [index] : []));

export async function readRecords(
  view: ChainView,
  address: Address,
  wallets: readonly Address[],
): Promise<Investor[]> {
  const gtm = at(view, address);
  const [[send, receive, expiry], flags] = await Promise.all([
    gtm.get("getKYCData", [wallets]),
    Promise.all(wallets.map((wallet) => gtm.get("getInvestorFlags", [wallet]))),
  ]);
  return wallets.map((investor, index) => ({
    investor,
    canSendAfter: String(send[index]),
    canReceiveAfter: String(receive[index]),
    expiry: String(expiry[index]),
    flags: bitsOf(flags[index] as bigint),
  }));
}

/** In pages, since one call for a long list would pass a node's gas cap. */
async function readInvestors(view: ChainView, address: Address): Promise<Investor[]> {
  const investors = new Map<Address, Investor>();
  for (let first = 0; ; first += PAGE) {
    const page = await at(view, address).get("getInvestors", [BigInt(first), BigInt(first + PAGE - 1)]);
    const known = investors.size;
    for (const record of await readRecords(view, address, page)) investors.set(record.investor, record);
    if (page.length < PAGE) return [...investors.values()];
    if (investors.size === known)
      throw new AmbitError("getter-failed", `${address} repeats its investors without end.`, 502);
  }
}

async function readModules(view: ChainView, token: Address, type: Module["type"]): Promise<Module[]> {
  const addresses = await at(view, token).get("getModulesByType", [MODULE_TYPES[type]]);
  return Promise.all(
    addresses.map(async (address) => {
      const [[name, , , archived], part, factory] = await Promise.all([
        at(view, token).get("getModule", [address]),
        detectPart(view, address),
        at(view, address).get("factory"),
      ]);
      return { address, name: textOfRole(name) ?? name, part: part ?? null, type, archived, factory };
    }),
  );
}

/** Getters give the delegates' permissions on `modules`. Only events name the dormant ones, and those on other modules. */
async function readManager(
  view: ChainView,
  address: Address,
  modules: Module[],
  gaps: Gap[],
): Promise<PermissionManager> {
  const manager = at(view, address);
  const [roster, history] = await Promise.all([
    manager.get("getAllDelegates"),
    readEvents(view, address, permissionEvents),
  ]);
  gaps.push(...history.gaps);
  const named: Grant[] = [
    ...history.events.map(({ args }) => ({
      delegate: args.delegate,
      module: args.module,
      permission: args.perm,
    })),
    ...roster.flatMap((delegate) =>
      modules.flatMap((module) =>
        [ADMIN, OPERATOR].map((permission) => ({ delegate, module: module.address, permission })),
      ),
    ),
  ];
  const candidates = [...new Map(named.map((grant) => [Object.values(grant).join(), grant])).values()];
  const [delegates, held] = await Promise.all([
    Promise.all(
      roster.map(async (each) => ({ address: each, details: await manager.get("delegateDetails", [each]) })),
    ),
    Promise.all(
      candidates.map(({ module, delegate, permission }) =>
        manager.get("perms", [module, delegate, permission]),
      ),
    ),
  ]);
  const isActive = modules.some((module) => module.address === address && !module.archived);
  return { address, isActive, delegates, grants: candidates.filter((_, index) => held[index]) };
}

export async function readPolymath(
  view: ChainView,
  address: Address,
): Promise<{ state: PolymathState; gaps: Gap[] }> {
  const [part, token] = await Promise.all([detectPart(view, address), tokenOf(view, address)]);
  if (!part || !token) throw new AmbitError("not-polymath", `${address} is not a Polymath 3.x contract.`);
  const [owner, frozen, transfer, permission, gtm] = await Promise.all([
    at(view, token).get("owner"),
    at(view, token).get("transfersFrozen"),
    readModules(view, token, "transfer"),
    readModules(view, token, "permission"),
    part === "gtm" &&
      Promise.all([
        readRules(view, address),
        readInvestors(view, address),
        at(view, token).probe("dataStore"),
      ]),
  ]);
  const modules = [...transfer, ...permission];
  const gaps: Gap[] = permission
    .filter((module) => !module.archived && module.part !== "permissions")
    .map((module) => ({
      part: `the delegates of ${module.address}`,
      reason: "It is not a General Permission Manager.",
    }));
  const known = permission.filter((module) => module.part === "permissions").map((module) => module.address);
  const managers = await Promise.all(
    [...new Set(part === "permissions" ? [address, ...known] : known)].map((each) =>
      readManager(view, each, modules, gaps),
    ),
  );
  const state = { address, part, now: view.block.timestamp, token, owner, frozen, modules, managers };
  return {
    state: gtm ? { ...state, gtm: { ...gtm[0], investors: gtm[1], dataStore: gtm[2] } } : state,
    gaps: gaps.sort((left, right) => left.part.localeCompare(right.part)),
  };
}
