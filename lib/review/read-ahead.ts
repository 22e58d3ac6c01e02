import type { Address } from "viem";
import type { Question } from "@/lib/chain/ask-again";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { startWorkerEarly } from "@/lib/evm/run-task";
import { auditContract } from "@/lib/inspect/context-checks";
import { detectSystems, readContract } from "@/lib/inspect/read-contract";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { findMultiSend } from "@/lib/safe/find-multisend";
import { stepOf } from "@/lib/simulation/step";

/** What reading the contract asks, when its history is left out. */
async function questionsAbout(base: ChainView, address: Address): Promise<Question[]> {
  const questions: Question[] = [];
  function noted<Answer>(question: (view: ChainView) => Promise<Answer>): Promise<Answer> {
    questions.push(question);
    return question(base);
  }
  await readContract(
    {
      ...base,
      logs: async () => ({ logs: [], gaps: [] }),
      call: (call) => (call.from ? base.call(call) : noted((view) => view.call(call))),
      code: (account) => noted((view) => view.code(account)),
      storage: (account, slot) => noted((view) => view.storage(account, slot)),
    },
    address,
  );
  return questions;
}

function guessesAbout(base: ChainView, address: Address): Promise<Question[]> {
  return sharedRead(
    base,
    `questions ${address}`,
    () => questionsAbout(base, address),
    ({ length }) => length,
  ).catch(() => []);
}

/**
 * Each round of reads after a batch runs the batch again. Most of them are the same as before it, so they are
 * asked in one round, and the readers find their answers waiting. A wrong guess costs only time. `emitters` are
 * known to have code afterwards.
 */
export async function readAhead(
  base: ChainView,
  after: ChainView,
  addresses: Address[],
  emitters: Address[],
): Promise<void> {
  const guesses = await Promise.all(
    addresses.map(async (address): Promise<Question[]> => {
      const isNew = emitters.includes(address) && (await base.code(address)) === "0x";
      return isNew
        ? [(view) => view.code(address), (view) => detectSystems(view, address)]
        : guessesAbout(base, address);
    }),
  );
  for (const question of guesses.flat()) question(after).catch(() => undefined);
}

/** Starts to read the called contracts as they are now, while the batch is still being packed and simulated. */
export function readEarly(base: ChainView, sender: Address, calls: Call[]): void {
  startWorkerEarly();
  // On a simulated view, each round of reads would run its plan again.
  if (stepOf(base)) return;
  const called = calls.flatMap(({ to, data }) => (data === "0x" ? [] : [to]));
  for (const address of new Set([sender, ...called])) auditContract(base, address).catch(() => undefined);
  const callOnly = calls.every(({ operation }) => operation !== DELEGATECALL);
  // The Safe's version decides only the order of the candidates.
  if (calls.length > 1)
    findMultiSend(base, { address: sender, version: "1.3.0" }, { callOnly }).catch(() => undefined);
}

/** For names, which a batch leaves alone unless it creates the contract or changes its code. */
export function namingView(
  base: ChainView,
  after: ChainView,
  touched: Address[],
  created: Address[],
): ChainView {
  const among = (addresses: Address[], address: Address): ChainView =>
    addresses.includes(address) ? after : base;
  return {
    ...base,
    call: (call) => among(created, call.to).call(call),
    code: (address) => among(touched, address).code(address),
    storage: (address, slot) => among(touched, address).storage(address, slot),
  };
}
