import type { Address, Hex } from "viem";
import { FALLBACK_SELECTOR } from "../../guard-types";
import type { CodeFunction, OnState } from "../../types";
import { checksummed, codeOf } from "../bytes";
import { functionsIn } from "../code-functions";
import type { Session } from "../session";
import { flipping, isAboutCaller } from "./path-search";
import { Prober } from "./prober";

export interface ContractSelectors {
  functions: CodeFunction[];
  /** The contract, and those whose code it runs. */
  codes: Address[];
  /** It routes calls through a table in storage, and does not list its entries. */
  isUnlisted: boolean;
}

const UNKNOWN_SELECTOR = "a3b1d0e7";
const PADDING = "0".repeat(64 * 8);

/**
 * The functions of a contract and of the code to which it delegates. `implementations` are candidates, such as a
 * diamond's facets. Of those, only the functions that the contract really routes there count. Where there are
 * none, the `known` selectors are tried to find them.
 */
export async function listSelectors(
  session: Session,
  {
    contract,
    implementations,
    known,
    ...state
  }: OnState & { contract: Address; implementations: Address[]; known: Hex[] },
): Promise<ContractSelectors> {
  const pool = Prober.pool(session, contract, state);
  const functionsAt = async (address: Address): Promise<CodeFunction[]> =>
    functionsIn(codeOf(state.overlay[address]?.code ?? (await session.account(address)).code));
  const data: Hex = `0x${UNKNOWN_SELECTOR}${PADDING}`;
  const [fallback] = await pool.map([data], async (prober) => {
    const { record } = await prober.run({ data, watchesSelector: true });
    const compared = new Set(record.selectorsCompared);
    // A transparent proxy looks at the selector only when its admin calls.
    for (const branch of record.branches.filter(isAboutCaller).slice(0, 8)) {
      const asAdmin = await prober.run({ data, forced: flipping({}, [branch]), watchesSelector: true });
      for (const selector of asAdmin.record.selectorsCompared) compared.add(selector);
    }
    const hasRoutingTable = [...record.slotsRead.values()].some(({ slot }) =>
      prober.preimages.mentions(slot, UNKNOWN_SELECTOR),
    );
    return { compared, hasRoutingTable, delegates: [...record.delegates] };
  });
  const { compared = [], hasRoutingTable = false, delegates = [] } = fallback ?? {};
  const reached = [contract, ...delegates];
  const isUnlisted = hasRoutingTable && implementations.length === 0;
  const guessed = await pool.map(isUnlisted ? known : [], async (prober, selector) =>
    [...(await prober.run({ data: `${selector}${PADDING}` })).record.delegates].slice(0, 1),
  );
  const facets = [...new Set([...implementations, ...guessed.flat()])].filter(
    (address) => !reached.includes(address),
  );
  const inFacets = await Promise.all(
    facets.map(async (facet) => (await functionsAt(facet)).map((fn) => ({ facet, fn }))),
  );
  const routed = await pool.map(inFacets.flat(), async (prober, { facet, fn }) =>
    (await prober.run({ data: `${fn.selector}${PADDING}` })).record.delegates.has(facet) ? [fn] : [],
  );
  const all = [
    ...(await Promise.all(reached.map(functionsAt))).flat(),
    ...routed.flat(),
    ...[...compared, FALLBACK_SELECTOR].map((selector) => ({ selector, arguments: "", isView: true })),
  ];
  const functions = all.filter(
    ({ selector }, index) => all.findIndex((each) => each.selector === selector) === index,
  );
  const inUse = inFacets.flat().flatMap(({ facet }, index) => (routed[index]?.length ? [facet] : []));
  return { functions, codes: [...new Set([...reached, ...inUse])].map(checksummed), isUnlisted };
}
