import type { Address } from "viem";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { readContract } from "@/lib/inspect/read-contract";

type Question = (view: ChainView) => Promise<unknown>;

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

/**
 * Each round of reads after a batch runs the batch again. Most of them are the same as before it, so they are
 * asked in one round, and the readers find their answers waiting. A wrong guess costs only time.
 */
export async function readAhead(base: ChainView, after: ChainView, addresses: Address[]): Promise<void> {
  const guesses = addresses.map((address) =>
    sharedRead(
      base,
      `questions ${address}`,
      () => questionsAbout(base, address),
      ({ length }) => length,
    ).catch(() => []),
  );
  for (const question of (await Promise.all(guesses)).flat()) question(after).catch(() => undefined);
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
