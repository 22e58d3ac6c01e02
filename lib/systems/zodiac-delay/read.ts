import type { Address, Hex } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Call, Operation } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { readModifier } from "../shared/zodiac/modifier";
import { delayAbi } from "./abi";
import type { DelayState, Queued } from "./state";

const MAX_QUEUE = 1_000n;

/** Getters give the queue's hashes and times. Only events hold the calls behind them. */
async function callsByHash(
  view: ChainView,
  address: Address,
): Promise<{ calls: Map<Hex, Call>; gaps: Gap[] }> {
  const { events, gaps } = await readEvents(view, address, delayAbi);
  const calls = new Map<Hex, Call>();
  for (const { eventName, args } of events)
    if (eventName === "TransactionAdded")
      calls.set(args.txHash, {
        to: args.to,
        value: String(args.value),
        data: args.data,
        operation: args.operation as Operation,
      });
  return { calls, gaps };
}

export async function readDelay(
  view: ChainView,
  address: Address,
): Promise<{ state: DelayState; gaps: Gap[] }> {
  const { get } = gettersOf(view, address, delayAbi);
  const [modifier, cooldown, expiration, next, end] = await Promise.all([
    readModifier(view, address),
    get("txCooldown"),
    get("txExpiration"),
    get("txNonce"),
    get("queueNonce"),
  ]);
  const length = Number(end - next < MAX_QUEUE ? end - next : MAX_QUEUE);
  const history = length > 0 ? await callsByHash(view, address) : undefined;
  const queue = await Promise.all(
    Array.from({ length }, async (_, position): Promise<Queued> => {
      const nonce = next + BigInt(position);
      const [hash, createdAt] = await Promise.all([get("txHash", [nonce]), get("txCreatedAt", [nonce])]);
      return {
        nonce: String(nonce),
        hash,
        createdAt: Number(createdAt),
        call: history?.calls.get(hash) ?? null,
      };
    }),
  );
  const gaps: Gap[] = [];
  const unknown = queue.filter(({ call }) => !call).length;
  if (unknown > 0)
    gaps.push(...(history?.gaps ?? []), {
      part: `${plural(unknown, "queued call")} of ${address}`,
      reason: "The events that hold them were not found.",
    });
  if (end - next > MAX_QUEUE)
    gaps.push({
      part: `the queue of ${address} from number ${next + MAX_QUEUE} to ${end - 1n}`,
      reason: `Only the first ${plural(length, "transaction")} are read.`,
    });
  return { state: { ...modifier, cooldown: String(cooldown), expiration: String(expiration), queue }, gaps };
}
