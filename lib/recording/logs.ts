import { z } from "zod";
import { openView } from "@/lib/chain/open-view";
import { rpcFor } from "@/lib/chain/rpc";
import { malformedAnswer } from "@/lib/chain/rpc-error";
import { parseInput } from "@/lib/model/schemas";
import { rpcLogsOf } from "./receipts";
import type { Recording } from "./types";

/** Null and an empty list match anything. */
const anyOf = z
  .union([z.string(), z.array(z.string())])
  .nullish()
  .transform((wanted) => [wanted ?? []].flat().map((each) => each.toLowerCase()));

const filterSchema = z.object({
  address: anyOf,
  topics: z.array(anyOf).nullish(),
  fromBlock: z.string().nullish(),
  toBlock: z.string().nullish(),
  blockHash: z.string().nullish(),
});

const matches = (wanted: string[], value: string = ""): boolean =>
  wanted.length === 0 || wanted.includes(value.toLowerCase());

/** The chain's logs, followed by those of the recorded transactions. */
export async function getLogs(recording: Recording, filter: unknown): Promise<unknown[]> {
  const { address, topics, fromBlock, toBlock, blockHash } = parseInput(filterSchema, filter, "The filter");
  const [onChain, head] = await Promise.all([
    rpcFor(recording.chainId).request("eth_getLogs", [filter]),
    openView(recording.chainId),
  ]);
  if (!Array.isArray(onChain)) throw malformedAnswer("eth_getLogs");
  const numberOf = (tag: string | null | undefined): number =>
    tag === "earliest" ? 0 : tag?.startsWith("0x") ? Number(tag) : head.block.number;
  const recorded = recording.transactions
    .filter(({ block }) =>
      blockHash
        ? block.hash === blockHash
        : block.number >= numberOf(fromBlock) && block.number <= numberOf(toBlock),
    )
    .flatMap(rpcLogsOf)
    .filter(
      (log) =>
        matches(address, log.address) &&
        (topics ?? []).every((wanted, at) => matches(wanted, log.topics[at])),
    );
  return [...onChain, ...recorded];
}
