import DataLoader from "dataloader";
import sha3 from "js-sha3";
import { LRUCache } from "lru-cache";
import { type Address, type Hex, zeroAddress, zeroHash } from "viem";
import { singleton } from "@/lib/model/singleton";
import { requestAt } from "./blocks";
import { BULK_PROGRAM, type BulkRead, decodeAnswers, encodeReads } from "./bulk-program";
import { STORAGE_READER } from "./reader-programs";
import type { Rpc } from "./rpc";
import { isExecutionFailure, isRpcError, isStatePruned, isUnknownBlock } from "./rpc-error";
import type { BlockRef, CallResult } from "./view";

/** Undefined where the read has to be made on its own, with the node's ordinary method. */
type Answer = CallResult | undefined;

/** Reads made in the same tick share one eth_call, and reads of storage another. */
export interface BulkReader {
  /** False once the node has turned out not to run the program. */
  isAvailable(): boolean;
  call(to: Address, data: Hex): Promise<Answer>;
  code(address: Address): Promise<Answer>;
  balance(address: Address): Promise<Answer>;
  storage(address: Address, slot: Hex): Promise<Answer>;
}

/** About 10 million gas and 150 kB of JSON. */
const READS_PER_CALL = 500;
const LONGEST_CALLDATA = 2_000;
const PRECOMPILES_BELOW = 2n ** 32n;
const RETRY_OVERRIDES_MS = 600_000;
const OVER_LIMIT = /exceed|too (many|large|big|long)|limit|timeout|timed out/i;

const kept = singleton("bulk-reads", () => ({
  readers: new LRUCache<string, BulkReader>({ max: 200 }),
  withoutOverrides: new LRUCache<string, true>({ max: 1_000, ttl: RETRY_OVERRIDES_MS }),
  /** The code that each account last had. The node sends it again only if its hash has changed. */
  code: new LRUCache<string, { hash: Hex; code: Hex }>({
    maxSize: 32 * 1024 * 1024,
    sizeCalculation: ({ code }) => code.length + 200,
  }),
}));

type Overrides = (reads: readonly BulkRead[]) => Record<Address, { code: Hex }>;

async function answerAll(
  rpc: Rpc,
  block: BlockRef,
  reads: readonly BulkRead[],
  overridesFor: Overrides,
): Promise<Answer[]> {
  const alone = reads.map(() => undefined);
  if (reads.length < 2 || kept.withoutOverrides.has(rpc.id)) return alone;
  const answerPart = (from: number, to?: number): Promise<Answer[]> =>
    answerAll(rpc, block, reads.slice(from, to), overridesFor);
  let output: unknown;
  try {
    output = await requestAt(rpc, block, "eth_call", (at) => [
      { from: zeroAddress, to: zeroAddress, data: encodeReads(reads) },
      at,
      { ...overridesFor(reads), [zeroAddress]: { code: BULK_PROGRAM } },
    ]);
  } catch (error) {
    if (!isRpcError(error) || isStatePruned(error) || isUnknownBlock(error)) throw error;
    if (!["refused", "too-large"].includes(error.failure)) throw error;
    // A block from before the program's opcodes existed says nothing about the node.
    if (isExecutionFailure(error)) return alone;
    const half = reads.length >> 1;
    if (half > 1 && (error.failure === "too-large" || OVER_LIMIT.test(error.detail)))
      return (await Promise.all([answerPart(0, half), answerPart(half)])).flat();
  }
  const isBytes = typeof output === "string" && /^0x[0-9a-f]*$/i.test(output);
  const answers = isBytes ? decodeAnswers((output as string).toLowerCase() as Hex) : [];
  if (answers.length > 0 && answers.length <= reads.length)
    return [...answers, ...(await answerPart(answers.length))];
  // The node refuses overrides, ignores them, or allows a call too little gas.
  kept.withoutOverrides.set(rpc.id, true);
  return alone;
}

function createReader(rpc: Rpc, block: BlockRef): BulkReader {
  function loaderWith(overridesFor: Overrides): (read: BulkRead) => Promise<Answer> {
    const loader = new DataLoader<BulkRead, Answer>((reads) => answerAll(rpc, block, reads, overridesFor), {
      maxBatchSize: READS_PER_CALL,
      cache: false,
    });
    // The program hides the real account at the zero address.
    return async (read) =>
      read.address === zeroAddress || read.input.length > 2 * LONGEST_CALLDATA
        ? undefined
        : loader.load(read);
  }
  const load = loaderWith(() => ({}));
  // Reading an account's storage replaces its code, so no getter can share that call.
  const loadStorage = loaderWith((reads) =>
    Object.fromEntries(reads.map(({ address }) => [address.toLowerCase(), { code: STORAGE_READER }])),
  );
  return {
    isAvailable: () => !kept.withoutOverrides.has(rpc.id),
    call: (address, input) => load({ kind: "call", address, input }),
    balance: (address) => load({ kind: "balance", address, input: "0x" }),
    async storage(address, input): Promise<Answer> {
      // A precompile would run in place of the storage reader.
      if (BigInt(address) < PRECOMPILES_BELOW) return undefined;
      const answer = await loadStorage({ kind: "call", address, input });
      return answer?.ok && answer.data.length === 66 ? answer : undefined;
    },
    async code(address): Promise<Answer> {
      const key = `${rpc.id} ${address.toLowerCase()}`;
      // The EVM gives zero as the code hash of an account that does not exist.
      const last = kept.code.get(key) ?? { hash: zeroHash, code: "0x" };
      const answer = await load({ kind: "code", address, input: last.hash });
      if (!answer?.ok) return answer && { ok: true, data: last.code };
      if (answer.data !== "0x")
        kept.code.set(key, {
          hash: `0x${sha3.keccak256(Buffer.from(answer.data.slice(2), "hex"))}`,
          code: answer.data,
        });
      return answer;
    },
  };
}

export function bulkReader(rpc: Rpc, block: BlockRef): BulkReader {
  const key = `${rpc.id} ${block.hash}`;
  const reader = kept.readers.get(key) ?? createReader(rpc, block);
  kept.readers.set(key, reader);
  return reader;
}
