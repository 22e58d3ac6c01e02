import { type Address, encodeAbiParameters, type Hex, keccak256, parseAbiParameters, zeroHash } from "viem";
import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { callWithSignature } from "@/lib/abi/call-columns";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import type { Call, Decimal } from "@/lib/model/call";
import { filterAsync } from "@/lib/model/filter-async";

export interface Queued {
  /** The timelock's hash of it. */
  id: Hex;
  call: Call;
  /** The calldata as it was queued: `signature` may stand for the selector. */
  signature: string;
  data: Hex;
  /** The Unix time from which it can run. */
  eta: Decimal;
}

export interface CompoundTimelockState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  admin: Address;
  /** The zero address when no hand-over is under way. */
  pendingAdmin: Address;
  delay: Decimal;
  /** The bounds of `delay`. Null where a fork has no getter for them. */
  leastDelay: Decimal | null;
  mostDelay: Decimal | null;
  /** Seconds for which a ready transaction can be executed. */
  gracePeriod: Decimal;
  /** Neither executed, cancelled nor stale, oldest first. */
  queue: Queued[];
}

/** The arguments by which the timelock identifies a transaction. */
export function argumentsOf({ call, signature, data, eta }: Queued): [Address, bigint, string, Hex, bigint] {
  return [call.to, BigInt(call.value), signature, data, BigInt(eta)];
}

function hashOf(queued: Queued): Hex {
  return keccak256(
    encodeAbiParameters(parseAbiParameters("address, uint256, string, bytes, uint256"), argumentsOf(queued)),
  );
}

export async function detectCompoundTimelock(
  view: ChainView,
  address: Address,
): Promise<Detection | undefined> {
  const { probe } = gettersOf(view, address, compoundTimelockAbi);
  if ((await probe("queuedTransactions", [zeroHash])) === undefined) return undefined;
  const answers = await Promise.all([
    probe("admin"),
    probe("pendingAdmin"),
    probe("delay"),
    probe("GRACE_PERIOD"),
  ]);
  return answers.includes(undefined) ? undefined : {};
}

async function readQueue(
  view: ChainView,
  address: Address,
  gracePeriod: bigint,
): Promise<{ queue: Queued[]; gaps: Gap[] }> {
  const { events, gaps } = await readEvents(view, address, compoundTimelockAbi);
  const announced = new Map<Hex, Queued>();
  for (const { eventName, args } of events) {
    const { txHash: id, target, value, signature, data, eta } = args;
    if (eventName !== "QueueTransaction") announced.delete(id);
    else if (eta + gracePeriod >= view.block.timestamp)
      announced.set(id, {
        id,
        call: callWithSignature(target, value, signature, data),
        signature,
        data,
        eta: String(eta),
      });
  }
  const { get } = gettersOf(view, address, compoundTimelockAbi);
  const stored = await filterAsync([...announced.values()], ({ id }) => get("queuedTransactions", [id]));
  // A signature that is not valid UTF-8 decodes to other text, and so to another function.
  const misread = stored.filter((queued) => hashOf(queued) !== queued.id);
  for (const { id } of misread)
    gaps.push({
      part: `the queued transaction ${id} of ${address}`,
      reason: "The call in its event does not give its hash.",
    });
  return { queue: stored.filter((queued) => !misread.includes(queued)), gaps };
}

export async function readCompoundTimelock(
  view: ChainView,
  address: Address,
): Promise<{ state: CompoundTimelockState; gaps: Gap[] }> {
  const { get, probe } = gettersOf(view, address, compoundTimelockAbi);
  const gracePeriod = await get("GRACE_PERIOD");
  const [admin, pendingAdmin, delay, least, most, { queue, gaps }] = await Promise.all([
    get("admin"),
    get("pendingAdmin"),
    get("delay"),
    probe("MINIMUM_DELAY"),
    probe("MAXIMUM_DELAY"),
    readQueue(view, address, gracePeriod),
  ]);
  const state = {
    address,
    now: view.block.timestamp,
    admin,
    pendingAdmin,
    delay: String(delay),
    leastDelay: least?.toString() ?? null,
    mostDelay: most?.toString() ?? null,
    gracePeriod: String(gracePeriod),
    queue,
  };
  return { state, gaps };
}
