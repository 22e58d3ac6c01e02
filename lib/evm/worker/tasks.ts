import type {
  EvmCall,
  EvmResult,
  EvmTransaction,
  GetterSearch,
  OnState,
  Overlay,
  SlotGetters,
  Trace,
} from "../types";
import { GetterFinder } from "./find-getters";
import { exploreFunctions } from "./guards/explore";
import { proveCallers } from "./guards/prove";
import { listSelectors } from "./guards/selectors";
import { Machine } from "./machine";
import { MachinePool } from "./machine-pool";
import type { Session } from "./session";
import { Tracer } from "./tracer";

/** Runs transactions in order. Undefined if a sender lacks the value that it sends. */
async function runBlock(
  session: Session,
  { overlay, environment, transactions }: OnState & { transactions: readonly EvmTransaction[] },
): Promise<{ results: EvmResult[]; changes: Overlay; trace: Trace } | undefined> {
  const tracer = new Tracer(session);
  const machine = await Machine.create(session, (state) => tracer.observers(state));
  machine.state.reset(overlay);
  const results: EvmResult[] = [];
  for (const transaction of transactions) {
    const result = await machine.send(transaction, environment);
    if (!result) return undefined;
    results.push(result);
  }
  return { results, changes: machine.state.changes(), trace: await tracer.trace(machine.state) };
}

/** Runs each call on its own, as eth_call does. */
function read(
  session: Session,
  { overlay, environment, calls }: OnState & { calls: EvmCall[] },
): Promise<Pick<EvmResult, "ok" | "data">[]> {
  const pool = new MachinePool(async () => ({ machine: await Machine.create(session, () => []) }));
  return pool.map(calls, ({ machine }, call) => machine.read(call, overlay, environment));
}

async function findGetters(
  session: Session,
  { overlay, environment, searches }: OnState & { searches: GetterSearch[] },
): Promise<SlotGetters[][]> {
  const finder = new GetterFinder(session, overlay, environment);
  const found: SlotGetters[][] = [];
  for (const search of searches) found.push(await finder.search(search));
  return found;
}

export const TASKS = {
  runBlock,
  read,
  findGetters,
  listSelectors,
  exploreFunctions,
  proveCallers,
};
