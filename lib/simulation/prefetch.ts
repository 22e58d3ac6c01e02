import { type Address, type Hex, numberToHex, pad } from "viem";
import { z } from "zod";
import { requestAt } from "@/lib/chain/blocks";
import { isRpcError, lacksMethod } from "@/lib/chain/rpc-error";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { askNode, type NodeBlock } from "@/lib/evm/node-state";
import type { Overlay } from "@/lib/evm/types";
import { lower } from "@/lib/evm/words";
import { isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import { type PlannedTransaction, rpcTransaction } from "./request";

// The local EVM reads state one slot at a time, which is slow on a distant node. These fetch most of it ahead.

const MOST_ACCESS_LISTS = 120;

const word = z.templateLiteral(["0x", z.string().regex(/^[0-9a-f]{1,64}$/i)]);
const address = z.templateLiteral(["0x", z.string().regex(/^[0-9a-f]{40}$/i)]);
const prestateSchema = z.record(
  address,
  z.object({
    balance: word,
    nonce: z.union([z.int(), word]).default(0),
    code: z.templateLiteral(["0x", z.string()]).default("0x"),
    storage: z.record(word, word).default({}),
  }),
);
const accessListSchema = z.object({ accessList: z.array(z.object({ address, storageKeys: z.array(word) })) });

const missingMethods = singleton("missing-prefetch-methods", () => new Set<string>());

/** Undefined if the node will not answer. Nothing depends on these methods but speed. */
async function tryRequest<Answer>(
  { rpc, block }: NodeBlock,
  method: string,
  paramsAt: (at: unknown) => unknown[],
  schema: z.ZodType<Answer>,
): Promise<Answer | undefined> {
  if (missingMethods.has(`${rpc.id} ${method}`)) return undefined;
  try {
    return schema.safeParse(await requestAt(rpc, block, method, paramsAt)).data;
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    if (isRpcError(error) && lacksMethod(error)) missingMethods.add(`${rpc.id} ${method}`);
    return undefined;
  }
}

function overridesOf(overlay: Overlay): object {
  return Object.fromEntries(
    Object.entries(overlay).map(([account, { code, balance, storage }]) => [
      account,
      { code, balance: balance === undefined ? undefined : numberToHex(balance), stateDiff: storage },
    ]),
  );
}

/** The trace shows overridden values, and some nodes charge the sender first, so those are left out. */
async function fromPrestate(
  node: NodeBlock,
  sent: PlannedTransaction,
  overlay: Overlay,
): Promise<Overlay | undefined> {
  const options = { tracer: "prestateTracer", stateOverrides: overridesOf(overlay) };
  const accounts = await tryRequest(
    node,
    "debug_traceCall",
    (at) => [rpcTransaction(sent), at, options],
    prestateSchema,
  );
  if (!accounts) return undefined;
  const known: Overlay = {};
  for (const [key, { code, balance, nonce, storage }] of Object.entries(accounts)) {
    const account = lower(key as Address);
    const over = overlay[account];
    const slots = Object.entries(storage)
      .map(([slot, value]): [Hex, Hex] => [pad(lower(slot as Hex)), pad(lower(value))])
      .filter(([slot]) => !over?.storage?.[slot]);
    const isAltered =
      account === lower(sent.from) || over?.balance !== undefined || BigInt(sent.value ?? 0) > 0n;
    known[account] = {
      ...(!isAltered && { code: lower(code), balance: BigInt(balance), nonce: BigInt(nonce) }),
      storage: Object.fromEntries(slots),
    };
  }
  return known;
}

/** Reads what the access lists name in one round. The answers wait in the block's cache. */
async function readAccessLists(node: NodeBlock, calls: readonly PlannedTransaction[]): Promise<void> {
  const lists = await Promise.all(
    calls
      .slice(0, MOST_ACCESS_LISTS)
      .map((call) =>
        tryRequest(node, "eth_createAccessList", (at) => [rpcTransaction(call), at], accessListSchema),
      ),
  );
  const entries = [
    ...calls.flatMap(({ from, to }) => [from, to]).map((account) => ({ address: account, storageKeys: [] })),
    ...lists.flatMap((list) => list?.accessList ?? []),
  ];
  const questions = entries.flatMap(({ address, storageKeys }) => [
    { kind: "account" as const, address },
    ...storageKeys.map((slot) => ({ kind: "slot" as const, address, slot })),
  ]);
  await Promise.allSettled(
    questions.slice(0, EVM_LIMITS.stateReads).map((question) => askNode(node, question)),
  );
}

/** `innerCalls` are what the transactions will call. Unlike those, they need no state override to run. */
export async function prefetch(
  node: NodeBlock,
  overlay: Overlay,
  transactions: readonly PlannedTransaction[],
  innerCalls: readonly PlannedTransaction[] = transactions,
): Promise<Overlay> {
  const [only] = transactions;
  // A trace does not give the sender's own state, so that is asked for beside it.
  const [traced] = await Promise.all([
    only && transactions.length === 1 && fromPrestate(node, only, overlay),
    only && askNode(node, { kind: "account", address: lower(only.from) }).catch(() => undefined),
  ]);
  if (!traced) await readAccessLists(node, innerCalls);
  return traced || {};
}
