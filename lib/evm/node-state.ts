import { type Address, numberToHex } from "viem";
import { fetchKnownHeader, reorganised } from "@/lib/chain/blocks";
import { accountNumber, pinnedState } from "@/lib/chain/pinned-state";
import type { Rpc } from "@/lib/chain/rpc";
import type { BlockRef } from "@/lib/chain/view";
import type { Answer, Question } from "./worker/messages";

/** The block on top of which the local EVM runs. */
export interface NodeBlock {
  rpc: Rpc;
  block: BlockRef;
}

async function accountAt({ rpc, block }: NodeBlock, address: Address): Promise<Answer> {
  const [code, balance, nonce] = await Promise.all([
    pinnedState(rpc, block).code(address),
    accountNumber(rpc, block, "eth_getBalance", address),
    accountNumber(rpc, block, "eth_getTransactionCount", address),
  ]);
  return { code, balance, nonce };
}

/** Answers the worker with methods that every node has. */
export async function askNode(node: NodeBlock, question: Question): Promise<Answer> {
  const { rpc, block } = node;
  if (question.kind === "account") return accountAt(node, question.address);
  if (question.kind === "slot") return pinnedState(rpc, block).storage(question.address, question.slot);
  // A simulated block has no hash yet, so it gets one that is merely distinct.
  if (question.number > block.number) return numberToHex(question.number, { size: 32 });
  const header = question.number === block.number ? block : await fetchKnownHeader(rpc, question.number);
  if (!header) throw reorganised(block);
  return header.hash;
}
