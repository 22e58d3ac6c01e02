import type { Address } from "viem";
import { upgradeSelectors } from "@/contracts-abi/proxy";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readFunctions } from "@/lib/functions/read-functions";
import type { FunctionAccess, FunctionTable, Guard } from "@/lib/functions/types";
import { listFunctions } from "@/lib/functions/words";
import { type Power, powersIn } from "@/lib/inspect/powers";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { isAmbitError } from "@/lib/model/errors";
import { account, type Sentence, say } from "@/lib/model/sentence";

/** In place of a system's name, on the facts that running functions gives. */
export const FUNCTION_FACTS = "functions";

export interface FunctionPowers {
  powers: Power[];
  gaps: Gap[];
  /** Only accounts with full control can make the contract write or call anything. */
  actsOnlyForOthers: boolean;
}

function powerOf(
  contract: Address,
  holder: Address,
  by: Pick<Guard, "name" | "role">,
  functions: FunctionAccess[],
  text: Sentence,
): Power {
  const reach = functions.some(({ isFullControl }) => isFullControl) ? "full" : "limited";
  const shape =
    by.role === undefined
      ? { kind: "control" as const, power: by.name }
      : { kind: "member" as const, role: by.role };
  return {
    holder,
    reach,
    delay: 0,
    fact: { ...shape, system: FUNCTION_FACTS, contract, account: holder, text },
  };
}

function powersThrough(guard: Guard, { address, functions }: FunctionTable): Power[] {
  const guarded = functions.filter(({ guards }) => guards.some(({ id }) => id === guard.id));
  const holders = new Set(
    guarded.flatMap(({ callers }) =>
      callers.filter((caller) => caller.guard === guard.id).map((caller) => caller.account),
    ),
  );
  return [...holders].map((holder) => {
    const own = guarded.filter(({ callers }) => callers.some((caller) => caller.account === holder));
    return powerOf(
      address,
      holder,
      guard,
      own,
      say`${account(holder)} ${guard.text}, so it can call ${listFunctions(own)}`,
    );
  });
}

/** A contract that is asked who may call has a power too, and its own admins have it through it. */
function keepersIn({ address, functions }: FunctionTable): Power[] {
  const keepers = new Set(functions.flatMap(({ guards }) => guards.map(({ keeper }) => keeper)));
  return [...keepers].map((keeper) => {
    const guarded = functions.filter(({ guards }) => guards.some((guard) => guard.keeper === keeper));
    const text = say`${account(keeper)} decides who can call ${listFunctions(guarded)}`;
    return powerOf(address, keeper, { name: "authority" }, guarded, text);
  });
}

function obeysOnly(holders: Address[], { functions }: FunctionTable): boolean {
  const usable = functions.filter(({ access }) => access !== "closed");
  return (
    usable.length > 0 &&
    usable.every(
      ({ access, callers, callersComplete }) =>
        access === "guarded" &&
        callersComplete &&
        callers.every((caller) => holders.includes(caller.account)),
    )
  );
}

/** The powers that running a contract's functions shows, and that its facts do not state already. */
export async function readFunctionPowers(
  view: ChainView,
  reading: Reading,
  hints: Address[],
): Promise<FunctionPowers> {
  const { address } = reading;
  try {
    const table = await readFunctions(view, address, hints);
    const inFacts = powersIn(reading);
    const isNew = ({ holder }: Power, guard?: Guard): boolean =>
      holder !== address &&
      !inFacts.some(
        (power) =>
          power.holder === holder &&
          (power.reach === "full" || (guard?.isInFacts && guard.keeper === address)),
      );
    const guards = new Map(table.functions.flatMap((fn) => fn.guards).map((guard) => [guard.id, guard]));
    const powers = [
      ...[...guards.values()].flatMap((guard) =>
        powersThrough(guard, table).filter((power) => isNew(power, guard)),
      ),
      ...keepersIn(table).filter((power) => isNew(power)),
    ];
    const upgraders = table.functions.filter(({ selector }) => upgradeSelectors.includes(selector));
    const knowsUpgraders = upgraders.length > 0 && upgraders.every(({ callersComplete }) => callersComplete);
    const isUnknown = systemsIn(reading).some(({ system, state }) =>
      system.powers?.hasUnknownUpgrader?.(state),
    );
    const gap = {
      part: `who can replace the code of ${address}`,
      reason: "Neither its proxy pattern nor its functions tell.",
    };
    const gaps = [...table.gaps, ...(isUnknown && !knowsUpgraders ? [gap] : [])];
    const inControl = [...inFacts, ...powers].flatMap(({ reach, holder }) =>
      reach === "full" ? [holder] : [],
    );
    const isWhollyRead = gaps.length + reading.gaps.length === 0;
    return { powers, gaps, actsOnlyForOthers: isWhollyRead && obeysOnly(inControl, table) };
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return {
      powers: [],
      gaps: [{ part: `who may call the functions of ${address}`, reason: error.message }],
      actsOnlyForOthers: false,
    };
  }
}
