import type { Address } from "viem";
import type { Gap } from "@/lib/chain/view";
import { keysOf } from "@/lib/evm/words";
import { askersOf } from "@/lib/functions/askers";
import { readFunctions } from "@/lib/functions/read-functions";
import { addressesAmong, selectorsOf } from "@/lib/functions/survey";
import type { FunctionAccess, FunctionTable } from "@/lib/functions/types";
import { functionsByCaller, type Named } from "@/lib/functions/words";
import { hasOnlyGenericSystems, passesCallsOn } from "@/lib/inspect/powers";
import { readContract } from "@/lib/inspect/read-contract";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import { isAmbitError } from "@/lib/model/errors";
import type { Evidence } from "./checks/check";
import { type Comparison, effectOf } from "./effects";
import { isNotable } from "./execution/words";
import type { FunctionChange } from "./types";

/** One contract's functions before and after a transaction. */
export interface FunctionComparison {
  contract: Address;
  before: FunctionAccess[];
  after: FunctionAccess[];
  /** The code that runs in it afterwards, if that is other code than before. */
  newCode?: Address[];
}

const MOST_CONTRACTS = 12;

/** The contracts in which the code or a power may have changed, in a way that their own reader does not spell out. */
function changedAuthorities({ run, comparisons }: Evidence): Address[] {
  const written = new Set((run?.execution.writes ?? []).filter(isNotable).map(({ contract }) => contract));
  const changesPower = (comparison: Comparison): boolean =>
    hasOnlyGenericSystems(comparison.after) &&
    effectOf(comparison).changes.some(({ before, after }) => (after ?? before)?.kind !== "setting");
  const changesCode = ({ before, after }: Comparison): boolean =>
    implementationsIn(before).join() !== implementationsIn(after).join();
  return comparisons
    .filter(({ before, after }) => before.hasCode && after.hasCode && !passesCallsOn(before))
    .filter((each) => written.has(each.after.address) || changesCode(each) || changesPower(each))
    .map(({ after }) => after.address);
}

async function compareOne(
  { base, after, comparisons }: Evidence,
  contract: Address,
  hints: Address[],
): Promise<FunctionComparison> {
  const comparison = comparisons.find((each) => each.after.address === contract);
  const sides = await Promise.all(
    (
      [
        [base, comparison?.before],
        [after?.view ?? base, comparison?.after],
      ] as const
    ).map(async ([view, reading]) => {
      const [table, { codes }] = await Promise.all([
        readFunctions(view, contract, hints),
        selectorsOf(view, contract),
      ]);
      // A beacon does not run its implementation, so that is read on its own.
      const served = implementationsIn(reading).filter((address) => !codes.includes(address));
      const tables: FunctionTable[] = [
        table,
        ...(await Promise.all(served.map((address) => readFunctions(view, address)))),
      ];
      return {
        functions: tables.flatMap(({ functions }) => functions),
        code: [...codes.slice(1), ...served],
      };
    }),
  );
  const [old, next] = sides as [(typeof sides)[0], (typeof sides)[0]];
  const isReplaced = old.code.join() !== next.code.join();
  return {
    contract,
    before: old.functions,
    after: next.functions,
    ...(isReplaced && { newCode: next.code }),
  };
}

/** Compares who may call what on the contracts that change, and on the known contracts that ask them. */
export async function compareFunctions(
  evidence: Evidence,
): Promise<{ comparisons: FunctionComparison[]; gaps: Gap[] }> {
  const changed = changedAuthorities(evidence);
  if (changed.length === 0) return { comparisons: [], gaps: [] };
  const part = "who gains or loses a function";
  const hints = addressesAmong(
    (evidence.run?.writes ?? []).flatMap(({ path }) => keysOf(path).filter(({ length }) => length === 66)),
  );
  try {
    const touched = evidence.comparisons.map(({ after }) => after.address);
    const askers = await Promise.all(
      (await askersOf(evidence.base, changed, touched)).map((address) =>
        readContract(evidence.base, address),
      ),
    );
    const contracts = [
      ...changed,
      ...askers.filter((reading) => !passesCallsOn(reading)).map(({ address }) => address),
    ];
    const reason = `That is worked out for ${MOST_CONTRACTS} contracts, and this concerns ${contracts.length}.`;
    return {
      comparisons: await Promise.all(
        contracts.slice(0, MOST_CONTRACTS).map((contract) => compareOne(evidence, contract, hints)),
      ),
      gaps: contracts.length > MOST_CONTRACTS ? [{ part, reason }] : [],
    };
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return { comparisons: [], gaps: [{ part, reason: error.message }] };
  }
}

/** A function that is undecided on the other side is left out, since nothing is known about it there. */
function missingFrom(own: FunctionAccess[], account: Address, others: FunctionAccess[]): FunctionAccess[] {
  return own.filter(({ selector }) => {
    const other = others.find((each) => each.selector === selector);
    return (
      other?.access !== "undecided" &&
      other?.access !== "open" &&
      !other?.callers.some((caller) => caller.account === account)
    );
  });
}

function named({ selector, signature, arguments: types }: FunctionAccess): Named {
  return { selector, signature, arguments: types };
}

export function callerChanges({ contract, before, after }: FunctionComparison): FunctionChange[] {
  const [had, has] = [functionsByCaller(before), functionsByCaller(after)];
  return [...new Set([...has.keys(), ...had.keys()])].flatMap((account) => {
    const [gained, lost] = [
      missingFrom(has.get(account) ?? [], account, before),
      missingFrom(had.get(account) ?? [], account, after),
    ];
    if (gained.length + lost.length === 0) return [];
    const gainsControl = gained.some(({ isFullControl }) => isFullControl);
    return [{ contract, account, gained: gained.map(named), lost: lost.map(named), gainsControl }];
  });
}
