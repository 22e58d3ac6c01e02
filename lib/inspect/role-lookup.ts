import {
  type Abi,
  type AbiFunction,
  type Address,
  concat,
  type Hex,
  keccak256,
  pad,
  parseAbi,
  toFunctionSelector,
} from "viem";
import { functionsBySelector } from "@/lib/abi/selectors";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { builtInAddresses, builtInLabel, COMMON_ROLE_NAMES } from "@/lib/names/built-in";
import { abiInTime, implementationOf } from "@/lib/names/contract-abi";
import { constantNames } from "@/lib/names/role-names";
import { COMMON_ABI } from "./common-abi";

const MOST_GETTERS = 100;
const MOST_GUARDED = 150;
const CAN_PERFORM = toFunctionSelector("canPerform(bytes32,address,address)");
const COMMON_GETTERS = new Map(COMMON_ROLE_NAMES.map((name) => [toFunctionSelector(`${name}()`), name]));

/** The selectors that Solidity's dispatcher compares with. Other constants may slip in, which costs a guess. */
async function selectorsOf(view: ChainView, address: Address): Promise<Hex[]> {
  const code = await view.code((await implementationOf(view, address)) ?? address);
  return [...code.matchAll(/63(?=([0-9a-f]{8})(?:81)?14)/g)].map(([, digits]): Hex => `0x${digits}`);
}

/** The parentheses say that it is a getter's answer: the id need not be the hash of this name. */
async function namesFromGetters(
  view: ChainView,
  contract: Address,
  abi: Abi,
  selectors: Hex[],
): Promise<[string, string][]> {
  const candidates = new Set([
    ...constantNames(abi).filter((name) => /^\w+_ROLE$/.test(name)),
    ...selectors.flatMap((selector) => COMMON_GETTERS.get(selector) ?? []),
  ]);
  const answers = await Promise.all(
    [...candidates].slice(0, MOST_GETTERS).map(async (name): Promise<[string, string][]> => {
      const getter = parseAbi([
        `function ${name}() view returns (bytes32)` as "function role() view returns (bytes32)",
      ]);
      const id = await gettersOf(view, contract, getter).probe(name as "role");
      return id ? [[id, `${name}()`]] : [];
    }),
  );
  return answers.flat();
}

/** Balancer's authorizer has a role for each function of each contract: the hash of its address and the selector. */
async function namesOfActions(
  view: ChainView,
  mentioned: Address[],
  ids: Set<string>,
): Promise<[string, string][]> {
  const { chainId } = view;
  const config = getConfig();
  const labelOf = (address: Address): string | undefined =>
    config.labelOf({ chainId, address }) ?? builtInLabel(chainId, address);
  const balancers = builtInAddresses(chainId).filter((address) => labelOf(address)?.startsWith("Balancer"));
  const guarded = [...new Set([...balancers, ...config.labelled(chainId), ...mentioned])].slice(
    0,
    MOST_GUARDED,
  );
  const found = await Promise.all(
    guarded.map(async (address) => {
      const actions = (await selectorsOf(view, address))
        .map((selector) => ({ selector, id: keccak256(concat([pad(address), selector])) }))
        .filter(({ id }) => ids.has(id));
      const { abi } = actions.length > 0 ? await abiInTime(view, address) : { abi: [] };
      return actions.map(({ selector, id }): [string, string] => {
        const fn: AbiFunction | undefined =
          functionsBySelector(abi).get(selector) ?? functionsBySelector(COMMON_ABI).get(selector);
        return [id, `${fn?.name ?? selector} on ${labelOf(address) ?? address}`];
      });
    }),
  );
  return found.flat();
}

/**
 * Names for roles whose ids are the hash of no known name. `unnamed` has them by the contract that uses them. A
 * name counts only if all of those contracts give it, so that none can mislabel another's role.
 */
export async function lookUpRoles(
  view: ChainView,
  unnamed: Map<Address, Set<string>>,
  mentioned: Address[],
): Promise<Record<string, string>> {
  const answers = await Promise.all(
    [...unnamed].map(async ([contract, ids]) => {
      const [{ abi }, selectors] = await Promise.all([
        abiInTime(view, contract),
        selectorsOf(view, contract),
      ]);
      const named = new Map([
        ...(await namesFromGetters(view, contract, abi, selectors)),
        ...(selectors.includes(CAN_PERFORM) ? await namesOfActions(view, mentioned, ids) : []),
      ]);
      return [...ids].map((id) => ({ id, name: named.get(id) }));
    }),
  );
  const agreed = new Map<string, string | undefined>();
  for (const { id, name } of answers.flat())
    agreed.set(id, !agreed.has(id) || agreed.get(id) === name ? name : undefined);
  return Object.fromEntries([...agreed].flatMap(([id, name]) => (name ? [[id, name]] : [])));
}
