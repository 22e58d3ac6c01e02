import { type Address, zeroAddress } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { nativeBalance } from "@/lib/chain/native-balance";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import { AmbitError } from "@/lib/model/errors";
import { filterAsync } from "@/lib/model/filter-async";
import { safe as safeSystem } from "../safe";
import { allowanceAbi } from "./abi";
import { type AllowanceState, type Limit, type ModuleUse, PUBLISHED_MODULES } from "./state";

const PAGE_SIZE = 100;
const MAX_DELEGATES = 2_000;

async function isAllowanceModule(view: ChainView, address: Address): Promise<boolean> {
  const { probe } = gettersOf(view, address, allowanceAbi);
  if ((await probe("NAME")) !== "Allowance Module") return false;
  return (await probe("getDelegates", [zeroAddress, 0, 1])) !== undefined;
}

/** The enabled modules, and the published ones in which the Safe has delegates without having enabled them. */
async function modulesOf(view: ChainView, safe: Address): Promise<Omit<ModuleUse, "delegates">[]> {
  const [enabled, used] = await Promise.all([
    safeSystem
      .read(view, safe)
      .then(({ state }) => filterAsync(state.modules, (module) => isAllowanceModule(view, module))),
    filterAsync(PUBLISHED_MODULES, async (module) => {
      const page = await gettersOf(view, module, allowanceAbi).probe("getDelegates", [safe, 0, PAGE_SIZE]);
      return Boolean(page?.[0].length);
    }),
  ]);
  return [...new Set([...enabled, ...used])].map((address) => ({
    address,
    enabled: enabled.includes(address),
  }));
}

export async function detectAllowances(view: ChainView, address: Address): Promise<Detection | undefined> {
  const [isModule, asSafe] = await Promise.all([
    isAllowanceModule(view, address),
    safeSystem.detect(view, address),
  ]);
  if (asSafe) return (await modulesOf(view, address)).length > 0 ? {} : undefined;
  if (!isModule) return undefined;
  return { version: (await gettersOf(view, address, allowanceAbi).probe("VERSION"))?.slice(0, 16) };
}

async function readDelegates(view: ChainView, module: Address, safe: Address): Promise<Address[]> {
  const delegates: Address[] = [];
  for (let start = 0, pages = 0; pages < MAX_DELEGATES / PAGE_SIZE; pages++) {
    const [page, next] = await gettersOf(view, module, allowanceAbi).get("getDelegates", [
      safe,
      start,
      PAGE_SIZE,
    ]);
    delegates.push(...page);
    if (next === 0) return delegates;
    start = next;
  }
  throw new AmbitError("too-many-delegates", `${module} lists more than ${MAX_DELEGATES} delegates.`, 502);
}

async function readHolding(
  view: ChainView,
  safe: Address,
  token: Address,
): Promise<Pick<Limit, "balance" | "decimals">> {
  const { probe } = gettersOf(view, token, erc20Abi);
  const [balance, decimals] = await Promise.all(
    token === zeroAddress ? [nativeBalance(view, safe), 18] : [probe("balanceOf", [safe]), probe("decimals")],
  );
  return { balance: balance?.toString() ?? null, decimals: decimals ?? null };
}

async function readLimits(
  view: ChainView,
  module: Address,
  safe: Address,
  delegate: Address,
): Promise<Limit[]> {
  const { get } = gettersOf(view, module, allowanceAbi);
  const limits = [...new Set(await get("getTokens", [safe, delegate]))].map(
    async (token): Promise<Limit[]> => {
      // Unlike getTokenAllowance, this does not depend on the time, so a preview compares like with like.
      const [amount, spent, minutes, startMinute] = await get("allowances", [safe, delegate, token]);
      // A deleted limit stays in the list of tokens.
      if (amount === 0n) return [];
      const stored = {
        amount: String(amount),
        spent: String(spent),
        period: minutes * 60,
        periodStart: startMinute * 60,
      };
      return [{ token, ...stored, ...(await readHolding(view, safe, token)) }];
    },
  );
  return (await Promise.all(limits)).flat();
}

export async function readAllowances(
  view: ChainView,
  address: Address,
): Promise<{ state: AllowanceState; gaps: Gap[] }> {
  const isSafe = (await safeSystem.detect(view, address)) !== undefined;
  const modules = (isSafe ? await modulesOf(view, address) : []).map(async (module): Promise<ModuleUse> => {
    const delegates = (await readDelegates(view, module.address, address)).map(async (delegate) => ({
      address: delegate,
      limits: await readLimits(view, module.address, address, delegate),
    }));
    return { ...module, delegates: await Promise.all(delegates) };
  });
  const kind = isSafe ? "safe" : "module";
  return {
    state: { address, kind, now: view.block.timestamp, modules: await Promise.all(modules) },
    gaps: [],
  };
}
