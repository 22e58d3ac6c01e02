import { type Address, type Hex, zeroHash } from "viem";
import { timelockAbi } from "@/contracts-abi/timelock";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import { callTo, type Decimal } from "@/lib/model/call";
import { findRole, readAccessControl } from "../access-control";
import { formOf, type Operation } from "./operation";

export interface TimelockState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  minDelay: Decimal;
  proposers: Address[];
  /** With the zero address among them, anyone may execute. */
  executors: Address[];
  cancellers: Address[];
  /** Neither executed nor cancelled, oldest first. */
  operations: Operation[];
}

/** What `getTimestamp` answers for an executed operation. */
const DONE = 1n;

export async function detectTimelock(view: ChainView, address: Address): Promise<Detection | undefined> {
  const { probe } = gettersOf(view, address, timelockAbi);
  if ((await probe("getMinDelay")) === undefined) return undefined;
  return (await Promise.all([probe("getTimestamp", [zeroHash]), probe("PROPOSER_ROLE")])).includes(undefined)
    ? undefined
    : {};
}

export async function readTimelock(
  view: ChainView,
  address: Address,
): Promise<{ state: TimelockState; gaps: Gap[] }> {
  const timelock = gettersOf(view, address, timelockAbi);
  const [{ events, gaps }, access, minDelay, proposer, executor, canceller] = await Promise.all([
    readEvents(view, address, timelockAbi),
    readAccessControl(view, address),
    timelock.get("getMinDelay"),
    timelock.get("PROPOSER_ROLE"),
    timelock.get("EXECUTOR_ROLE"),
    timelock.probe("CANCELLER_ROLE"),
  ]);
  const scheduled = new Map<Hex, Omit<Operation, "salt" | "readyAt">>();
  const salts = new Map<Hex, Hex>();
  for (const { eventName, args } of events) {
    if (eventName === "CallSalt") salts.set(args.id, args.salt);
    else {
      // A cancelled operation can be scheduled again.
      if (args.index === 0n)
        scheduled.set(args.id, { id: args.id, calls: [], predecessor: args.predecessor });
      scheduled.get(args.id)?.calls.push({ ...callTo(args.target, args.data), value: String(args.value) });
    }
  }
  const times = await Promise.all([...scheduled.keys()].map((id) => timelock.get("getTimestamp", [id])));
  const operations = [...scheduled.values()].flatMap((operation, index): Operation[] => {
    const [readyAt = 0n, salt = zeroHash] = [times[index], salts.get(operation.id)];
    return readyAt > DONE
      ? [{ ...operation, salt: formOf(operation, salt) ? salt : null, readyAt: Number(readyAt) }]
      : [];
  });
  const holders = (role: Hex): Address[] => findRole(access.state, role)?.members ?? [];
  // Before OpenZeppelin 4.6, proposers cancel.
  const roles = {
    proposers: holders(proposer),
    executors: holders(executor),
    cancellers: holders(canceller ?? proposer),
  };
  return {
    state: { address, now: view.block.timestamp, minDelay: String(minDelay), ...roles, operations },
    gaps: gaps.length > 0 ? gaps : access.gaps,
  };
}
