import { type Address, getAddress, type Hex, keccak256, pad, slice, toHex } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { gettersOf } from "@/lib/chain/read";
import { AmbitError } from "@/lib/model/errors";
import { unknownProposal } from "@/lib/safe/built-in/submit";
import { type LiveSafe, openSafe } from "@/lib/safe/settlement";
import { isAtLeast } from "@/lib/safe/version";
import { findProposal, listProposals, type StoredProposal } from "@/lib/store/proposals";
import { filtered, ordered } from "./filters";
import { pageOf, reply } from "./http";
import { confirmationsJson, transactionJson } from "./serialize";

const SLOTS = [
  pad("0x00"),
  keccak256(toHex("fallback_manager.handler.address")),
  keccak256(toHex("guard_manager.guard.address")),
  keccak256(toHex("module_manager.module_guard.address")),
];
const FIRST_MODULE: Address = "0x0000000000000000000000000000000000000001";
const MAX_MODULES = 1_000;

export async function getSafe(chainId: number, address: Address): Promise<Response> {
  const safe = await openSafe(chainId, address);
  const [modules, [masterCopy, fallbackHandler, guard, moduleGuard]] = await Promise.all([
    modulesOf(safe),
    Promise.all(SLOTS.map(async (slot) => getAddress(slice(await safe.view.storage(address, slot), 12)))),
  ]);
  const { nonce, threshold, owners, version } = safe.info;
  return reply(200, {
    address,
    nonce,
    threshold,
    owners,
    masterCopy,
    modules,
    fallbackHandler,
    guard,
    moduleGuard,
    version,
  });
}

async function modulesOf({ view, info }: LiveSafe): Promise<readonly Address[]> {
  const getters = gettersOf(view, info.address, safeAbi);
  if (!isAtLeast(info.version, "1.1")) return getters.get("getModules");
  const [modules] = await getters.get("getModulesPaginated", [FIRST_MODULE, BigInt(MAX_MODULES + 1)]);
  if (modules.length <= MAX_MODULES) return modules;
  throw new AmbitError("too-many-modules", `This Safe has more than ${MAX_MODULES} modules.`, 422);
}

export async function listTransactions(
  chainId: number,
  address: Address,
  url: URL,
  apiVersion: string,
): Promise<Response> {
  const safe = await openSafe(chainId, address);
  const fromNonce = /^0*(\d{1,78})$/.exec(url.searchParams.get("nonce__gte") ?? "")?.[1];
  const all = await listProposals(chainId, address, fromNonce);
  const matching = ordered(await filtered(all, url.searchParams, safe), url.searchParams);
  const page = pageOf(matching, url);
  return reply(200, {
    ...page,
    results: await Promise.all(page.results.map((stored) => transactionJson(stored, safe, apiVersion))),
    countUniqueNonce: new Set(matching.map((stored) => stored.transaction.nonce)).size,
  });
}

async function requireProposal(chainId: number, safeTxHash: Hex): Promise<StoredProposal> {
  const stored = await findProposal(chainId, safeTxHash);
  if (!stored) throw unknownProposal();
  return stored;
}

export async function getTransaction(
  chainId: number,
  safeTxHash: Hex,
  apiVersion: string,
): Promise<Response> {
  const stored = await requireProposal(chainId, safeTxHash);
  return reply(200, await transactionJson(stored, await openSafe(chainId, stored.safe), apiVersion));
}

export async function listConfirmations(chainId: number, safeTxHash: Hex, url: URL): Promise<Response> {
  return reply(200, pageOf(confirmationsJson(await requireProposal(chainId, safeTxHash)), url));
}
