import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { detectSystems, readContract } from "@/lib/inspect/read-contract";
import { firstAnswer, systemsIn } from "@/lib/inspect/system-hooks";
import type { ContractState } from "@/lib/kernel/system";
import { filterAsync } from "@/lib/model/filter-async";
import type { SystemName } from "@/lib/model/system-name";

export interface Governors {
  /** Each with its state, from which the browser encodes the proposal. */
  governors: { system: SystemName; state: ContractState }[];
  gaps: Gap[];
}

const MOST_PROPOSERS = 300;

/** The governors whose proposals `sender` executes: itself, or those that may give it calls as a timelock. */
export async function findGovernors(view: ChainView, sender: Address): Promise<Governors> {
  const reading = await readContract(view, sender);
  const gaps = [...reading.gaps];
  const proposers = firstAnswer(reading, ({ timelock }, state) => timelock?.proposers(state)) ?? [];
  if (proposers.length > MOST_PROPOSERS)
    gaps.push({ part: "further governors", reason: `At most ${MOST_PROPOSERS} proposers are followed.` });
  const candidates = await filterAsync(proposers.slice(0, MOST_PROPOSERS), async ({ account }) => {
    if ((await view.code(account)) === "0x") return false;
    const { found, failures } = await detectSystems(view, account);
    return failures.length > 0 || found.some(({ system }) => system.governor);
  });
  const readings = await Promise.all(candidates.map(({ account }) => readContract(view, account)));
  const governors = [reading, ...readings]
    .flatMap(systemsIn)
    .filter(({ system, state }) => system.governor?.describe(state).executor === sender)
    .map(({ system, state }) => ({ system: system.name, state }));
  return { governors, gaps: [...gaps, ...readings.flatMap((each) => each.gaps)] };
}
