import { type Address, keccak256, numberToHex, pad, zeroAddress } from "viem";
import { z } from "zod";
import { nativeBalance } from "@/lib/chain/native-balance";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import { addressSchema, bytesSchema, hashSchema, parseInput } from "@/lib/model/schemas";
import { getLogs } from "./logs";
import { parseSignedTransaction, parseTransactionRequest, quantitySchema } from "./params";
import { rpcReceiptOf, rpcTransactionOf } from "./receipts";
import { nextNonce, recordTransaction } from "./record";
import { RevertError, runTransaction, viewOfRecording } from "./state";
import type { RecordedTransaction, Recording } from "./types";

interface MethodCall {
  method: string;
  params: unknown[];
  token: string;
  recording: Recording;
}

type Method = (call: MethodCall) => unknown;

/** Gas used is net of refunds, and each nested call holds back a 64th. */
const GAS_MARGIN = 1.5;

const blockSchema = z
  .union([
    z.string(),
    z.object({ blockNumber: z.string() }).transform(({ blockNumber }) => blockNumber),
    z.object({ blockHash: z.string() }).transform(({ blockHash }) => blockHash),
  ])
  .nullish();

const addressOf = ({ params }: MethodCall): Address => parseInput(addressSchema, params[0], "The address");

function forward({ recording, method, params }: MethodCall): Promise<unknown> {
  return rpcFor(recording.chainId).request(method, params);
}

/** Wallets ask for the head by its number, so every block since the recording began stands for the present. */
async function isBeforeRecording({ chainId, firstBlock }: Recording, param: unknown): Promise<boolean> {
  const block = parseInput(blockSchema, param, "The block") ?? "latest";
  if (["latest", "pending"].includes(block)) return false;
  if (["earliest", "safe", "finalized"].includes(block)) return true;
  if (block.length !== 66) return parseInput(quantitySchema, block, "The block") < firstBlock;
  const header = await rpcFor(chainId).request<{ number: string } | null>("eth_getBlockByHash", [
    block,
    false,
  ]);
  return !header || Number(header.number) < firstBlock;
}

/** A read of state, whose block is the parameter at `blockIndex`. */
function afterDraft(
  blockIndex: number,
  read: (view: ChainView, call: MethodCall) => Promise<unknown>,
): Method {
  return async (call) => {
    if (call.params.slice(blockIndex + 1).some((overrides) => Object.keys(overrides ?? {}).length > 0))
      throw new AmbitError("invalid-input", "A recording takes no state or block overrides.");
    if (await isBeforeRecording(call.recording, call.params[blockIndex])) return forward(call);
    return read(await viewOfRecording(call.recording), call);
  };
}

function byHash(present: (recording: Recording, transaction: RecordedTransaction) => object): Method {
  return (call) => {
    const hash = parseInput(hashSchema, call.params[0], "The hash");
    const transaction = call.recording.transactions.find((recorded) => recorded.hash === hash);
    return transaction ? present(call.recording, transaction) : forward(call);
  };
}

const FORWARDED = [
  "eth_blockNumber",
  "eth_getBlockByNumber",
  "eth_getBlockByHash",
  "eth_gasPrice",
  "eth_maxPriorityFeePerGas",
  "eth_feeHistory",
];

/** All that a recording's URL answers. Nothing here can make the node sign or broadcast. */
export const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries<Method>({
    ...Object.fromEntries(FORWARDED.map((method) => [method, forward])),
    web3_clientVersion: () => "Ambit",
    net_version: ({ recording }) => String(recording.chainId),
    eth_chainId: ({ recording }) => numberToHex(recording.chainId),
    eth_syncing: () => false,
    eth_accounts: ({ recording }) => [recording.sender],
    eth_requestAccounts: ({ recording }) => [recording.sender],

    eth_sendTransaction: ({ token, params }) => recordTransaction(token, parseTransactionRequest(params[0])),
    async eth_sendRawTransaction({ token, params }) {
      const raw = parseInput(bytesSchema, params[0], "The transaction");
      return recordTransaction(token, await parseSignedTransaction(raw), keccak256(raw));
    },
    eth_getTransactionByHash: byHash(rpcTransactionOf),
    eth_getTransactionReceipt: byHash(rpcReceiptOf),
    eth_getLogs: ({ recording, params }) => getLogs(recording, params[0]),
    async eth_getTransactionCount(call) {
      const { recording, params } = call;
      const isOwn = addressOf(call) === recording.sender && !(await isBeforeRecording(recording, params[1]));
      return isOwn ? numberToHex(nextNonce(recording)) : forward(call);
    },

    eth_call: afterDraft(1, async (view, { params }) => {
      const { from = zeroAddress, call } = parseTransactionRequest(params[0]);
      if (call.value !== "0") return (await runTransaction(view, from, call)).data;
      const { ok, data } = await view.call({ from, to: call.to, data: call.data });
      if (!ok) throw new RevertError(data, view.chainId);
      return data;
    }),
    eth_estimateGas: afterDraft(1, async (view, { params, recording }) => {
      const { from = recording.sender, call } = parseTransactionRequest(params[0]);
      return numberToHex(Math.ceil(GAS_MARGIN * (await runTransaction(view, from, call)).gasUsed));
    }),
    eth_getBalance: afterDraft(1, async (view, call) => {
      const balance = await nativeBalance(view, addressOf(call));
      if (balance !== undefined) return numberToHex(balance);
      throw new AmbitError("simulation-unavailable", "This node cannot read a balance after the batch.", 503);
    }),
    eth_getCode: afterDraft(1, (view, call) => view.code(addressOf(call))),
    eth_getStorageAt: afterDraft(2, (view, call) =>
      view.storage(addressOf(call), pad(numberToHex(parseInput(quantitySchema, call.params[1], "The slot")))),
    ),
  }),
);
