import type { Address, Hex } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { functionsBySelector } from "@/lib/abi/selectors";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { lookupSignatures } from "@/lib/explorers";
import { isAmbitError } from "@/lib/model/errors";
import { builtInLabel, COMMON_ROLE_NAMES } from "@/lib/names/built-in";
import { claimsOf } from "@/lib/names/claims";
import { abiInTime, type ContractAbi } from "@/lib/names/contract-abi";
import { ENS_REGISTRY, ensName } from "@/lib/names/ens";
import { outlineOf } from "@/lib/names/look-alike";
import { functionKey, type Names, noNames, type Token } from "@/lib/names/names";
import { type References, referencesIn } from "@/lib/names/references";
import { constantNames, hashRoleNames } from "@/lib/names/role-names";
import { COMMON_ABI } from "./common-abi";
import { lookUpRoles } from "./role-lookup";

/** Past these, addresses and selectors are shown bare. */
const MAX_TOKEN_LOOKUPS = 400;
const MAX_ABI_LOOKUPS = 200;
const MAX_SIGNATURE_LOOKUPS = 500;
const MAX_ENS_LOOKUPS = 100;
const LONGEST_HINT = 32;

const COMMON_ROLES = hashRoleNames(COMMON_ROLE_NAMES);

async function readToken(view: ChainView, address: Address): Promise<Token | undefined> {
  const token = gettersOf(view, address, erc20Abi);
  const [symbol, decimals] = await Promise.all([token.probe("symbol"), token.probe("decimals")]);
  return symbol && decimals !== undefined && decimals <= 77
    ? { symbol: symbol.slice(0, LONGEST_HINT), decimals }
    : undefined;
}

function nameFunctions(names: Names, address: Address, selectors: Iterable<Hex>, { abi }: ContractAbi): void {
  for (const selector of selectors) {
    const fn = functionsBySelector(abi).get(selector) ?? functionsBySelector(COMMON_ABI).get(selector);
    if (fn) names.functions[functionKey(address, selector)] = { ...fn, outputs: [] };
  }
}

async function claimFunctions(names: Names, selectors: References["selectors"]): Promise<void> {
  const unnamed = [...selectors].flatMap(([target, own]) =>
    [...own].filter(
      (selector) =>
        /^0x(?!0{8})[0-9a-f]{8}$/.test(selector) && !names.functions[functionKey(target, selector)],
    ),
  );
  names.claims = claimsOf(
    await lookupSignatures([...new Set(unnamed)].slice(0, MAX_SIGNATURE_LOOKUPS)),
    "database",
  );
}

async function nameByEns(view: ChainView, names: Names, addresses: Address[]): Promise<void> {
  if (addresses.length === 0 || (await view.code(ENS_REGISTRY)) === "0x") return;
  await Promise.all(
    addresses.slice(0, MAX_ENS_LOOKUPS).map(async (address) => {
      const name = await ensName(view, address);
      if (name && name.length <= LONGEST_HINT) names.hints[address] = name;
    }),
  );
}

/**
 * Names for whatever `subject` mentions. `contracts` are those whose ABIs may name their roles. `forPlainText`
 * skips the hints that only pages show, which saves most RPC requests.
 */
export async function resolveNames(
  view: ChainView,
  subject: unknown,
  contracts: Address[] = [],
  { forPlainText = false }: { forPlainText?: boolean } = {},
): Promise<Names> {
  const { chainId } = view;
  const config = getConfig();
  const { addresses, tokens, words, selectors, roles: rolesInUse } = referencesIn([contracts, subject]);
  const names = noNames(chainId);
  const problems = new Set<string>();
  const roleNames = [...config.roleNames];
  const withAbis = [...new Set([...contracts, ...selectors.keys()])];
  const hinted = forPlainText ? [] : [...addresses];

  await Promise.all([
    nameByEns(view, names, hinted).catch(() => void problems.add("ENS names could not be read.")),
    ...[...new Set([...tokens, ...(forPlainText ? [] : withAbis), ...hinted])]
      .slice(0, MAX_TOKEN_LOOKUPS)
      .map(async (address) => {
        const token = await readToken(view, address).catch(
          () => void problems.add("Some tokens could not be read."),
        );
        if (token) names.tokens[address] = token;
      }),
    ...withAbis.map(async (address, index) => {
      const found: ContractAbi =
        index < MAX_ABI_LOOKUPS
          ? await abiInTime(view, address)
          : {
              abi: [],
              source: null,
              problem: `ABIs were looked up for the first ${MAX_ABI_LOOKUPS} contracts only.`,
            };
      nameFunctions(names, address, selectors.get(address) ?? [], found);
      if (found.name) names.hints[address] = found.name.slice(0, LONGEST_HINT);
      if (found.problem) problems.add(found.problem);
      if (contracts.includes(address)) roleNames.push(...constantNames(found.abi));
    }),
  ]);

  const roles = { ...COMMON_ROLES, ...hashRoleNames(roleNames) };
  for (const [id, name] of Object.entries(roles)) if (words.has(id)) names.roles[id] = name;
  const unnamed = [...rolesInUse]
    .map(([contract, ids]) => [contract, new Set([...ids].filter((id) => !names.roles[id]))] as const)
    .filter(([, ids]) => ids.size > 0);
  const [lookedUp] = await Promise.all([
    lookUpRoles(view, new Map(unnamed), [...addresses]).catch(
      () => void problems.add("Some role names could not be read."),
    ),
    claimFunctions(names, selectors).catch((error: unknown) => {
      if (!isAmbitError(error)) throw error;
      problems.add(error.message);
    }),
  ]);
  names.roleHints = lookedUp ?? {};

  const outlines = new Map(
    config.labelled(chainId).map((address) => [outlineOf(address), config.labelOf({ chainId, address })]),
  );
  for (const address of addresses) {
    const label = config.labelOf({ chainId, address }) ?? builtInLabel(chainId, address);
    const resembled = outlines.size > 0 && outlines.get(outlineOf(address));
    if (label) names.labels[address] = label;
    else if (resembled) names.lookAlikes[address] = resembled;
    const token = names.tokens[address];
    if (token) names.hints[address] = token.symbol;
  }
  return { ...names, problems: [...problems], ...(view.isChosen && { block: view.block.number }) };
}
