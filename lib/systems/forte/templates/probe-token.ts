import { type Address, decodeFunctionData, type Hex, size, slice, toFunctionSelector } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { selectorOf } from "@/lib/abi/selectors";
import { writerFor } from "@/lib/abi/write-call";
import { gettersOf } from "@/lib/chain/read";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import { runLocally } from "@/lib/simulation/local";
import { nextEnvironment, stepOf } from "@/lib/simulation/step";
import { forteAbi, forteClientAbi } from "../abi";
import type { TokenCalls } from "./token-calls";

// Accounts that hold nothing, and an amount that no other value is likely to equal.
const FROM: Address = "0x00000000000000000000000000000000000a3b21";
const TO: Address = "0x00000000000000000000000000000000000a3b22";
const SPENDER: Address = "0x00000000000000000000000000000000000a3b23";
const AMOUNT = 7_654_321n;

const CHECK_POLICIES = toFunctionSelector("checkPolicies(bytes)");
const write = writerFor(erc20Abi);

type Name = "transfer" | "transferFrom";

/** The words that the token sends the engine for this call, after the selector. Undefined if it does not ask. */
async function wordsSent(
  view: ChainView,
  token: Address,
  engine: Address,
  name: Name,
  value: bigint,
): Promise<bigint[] | undefined> {
  const { data } =
    name === "transfer" ? write(token, name, [TO, value]) : write(token, name, [FROM, TO, value]);
  const [node, parent] = [{ rpc: rpcFor(view.chainId), block: view.block }, stepOf(view)];
  const { trace } = await runLocally({
    node,
    parent,
    plan: { transactions: [{ from: name === "transfer" ? FROM : SPENDER, to: token, data }] },
    environment: nextEnvironment(node, parent),
  });
  const asked = trace.frames.find(
    ({ from, to, input }) => from === token && to === engine && selectorOf(input) === CHECK_POLICIES,
  );
  const sent = asked && (decodeFunctionData({ abi: forteAbi, data: asked.input }).args[0] as Hex);
  if (!sent || selectorOf(sent) !== selectorOf(data)) return undefined;
  return Array.from({ length: Math.floor((size(sent) - 4) / 32) }, (_, at) =>
    BigInt(slice(sent, 4 + at * 32, 36 + at * 32)),
  );
}

/** Up to the last value that a template can use. */
function encodedValues(words: bigint[], amountAt: number): string {
  const known = new Map([
    [words.indexOf(BigInt(FROM)), "address from"],
    [words.indexOf(BigInt(TO)), "address to"],
    [amountAt, "uint256 value"],
  ]);
  return Array.from(
    { length: Math.max(...known.keys()) + 1 },
    (_, at) => known.get(at) ?? `uint256 other${at + 1}`,
  ).join(", ");
}

async function probe(
  view: ChainView,
  token: Address,
  engine: Address,
  name: Name,
): Promise<{ values: string; asksFirst: boolean }> {
  const first = await wordsSent(view, token, engine, name, AMOUNT);
  if (first) return { values: encodedValues(first, first.indexOf(AMOUNT)), asksFirst: true };
  // A token that asks last gets that far only with an amount of 0, whose place then follows from the usual order.
  const words = await wordsSent(view, token, engine, name, 0n);
  const own = [...(name === "transfer" ? [] : [BigInt(FROM)]), BigInt(TO), 0n];
  if (words && own.every((word, at) => words[at] === word))
    return { values: encodedValues(words, own.length - 1), asksFirst: false };
  throw new AmbitError(
    "engine-not-asked",
    `In a simulated ${name}, this contract did not ask its engine in a way that Ambit knows, so a rule might not cover it. It may be paused, or have checks of its own that come first.`,
    422,
  );
}

/** Runs both transfer functions in the local EVM, since nothing on chain records what they send. */
export async function probeToken(view: ChainView, token: Address): Promise<TokenCalls> {
  const engine = await gettersOf(view, token, forteClientAbi).get("rulesEngineAddress");
  const [direct, approved] = await Promise.all([
    probe(view, token, engine, "transfer"),
    probe(view, token, engine, "transferFrom"),
  ]);
  return {
    transfer: direct.values,
    transferFrom: approved.values,
    asksFirst: direct.asksFirst && approved.asksFirst,
  };
}
