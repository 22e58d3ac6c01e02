import type { Address } from "viem";
import type { StorageWrite, Trace } from "@/lib/evm/types";
import { isAddressLike, keysOf } from "@/lib/evm/words";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { describeSlot } from "./describe-write";
import { claimedIn } from "./transfers";
import type { Transfer } from "./types";
import { describeTransfer } from "./words";

/** What interest may add to a payment, in percent. */
const LATER_TOLERANCE = 10n;

function paymentsIn({ ether, logs }: Trace, payers: Set<Address>): Map<string, Transfer> {
  const native = ether.map(
    ({ from, to, amount }): Transfer => ({ token: "native", from, to, amount: String(amount) }),
  );
  const payments = new Map<string, Transfer>();
  for (const each of [...native, ...logs.flatMap(claimedIn)].filter(({ from }) => payers.has(from))) {
    const key = `${each.token} ${each.id} ${each.from} ${each.to}`;
    payments.set(key, {
      ...each,
      amount: String(BigInt(each.amount) + BigInt(payments.get(key)?.amount ?? 0)),
    });
  }
  return payments;
}

/** The variable and the addresses involved. Numbers and indexes are left out, since they move with time. */
function shapeOf({ contract, path, after }: StorageWrite): string {
  const isAddress = (word: `0x${string}`): boolean => word.length === 66 && isAddressLike(word);
  return `${contract} ${path.root} ${keysOf(path).filter(isAddress)}${path.steps.length === 0 && isAddress(after) ? after : ""}`;
}

/** The first way in which `other`, a second run of the same transaction, has another effect than `first`. */
export function differenceBetween(
  first: Trace,
  other: Trace,
  payers: Set<Address>,
  { isLater }: { isLater: boolean },
): Sentence | undefined {
  const paid = paymentsIn(first, payers);
  for (const [key, payment] of paymentsIn(other, payers)) {
    const most = (BigInt(paid.get(key)?.amount ?? 0) * (100n + (isLater ? LATER_TOLERANCE : 0n))) / 100n;
    if (BigInt(payment.amount) > most) return describeTransfer(payment);
  }
  const keyOf = isLater
    ? shapeOf
    : ({ contract, slot, after }: StorageWrite): string => contract + slot + after;
  const [writes = [], otherWrites = []] = [first, other].map((trace) =>
    trace.writes.filter(({ during }) => !during),
  );
  const [known, otherKnown] = [new Set(writes.map(keyOf)), new Set(otherWrites.map(keyOf))];
  const added = otherWrites.find((write) => !known.has(keyOf(write)));
  if (added) return say`${describeSlot(added)} on ${account(added.contract)}`;
  const missing = !isLater && writes.find((write) => !otherKnown.has(keyOf(write)));
  return missing
    ? say`it is no longer so that ${describeSlot(missing)} on ${account(missing.contract)}`
    : undefined;
}
