import { fetchKnownHeader } from "@/lib/chain/blocks";
import { rpcFor } from "@/lib/chain/rpc";
import type { BlockRef } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import { groupDigits } from "@/lib/model/format";
import { newAlert } from "../alert";
import type { Difference } from "./differences";
import type { Announced } from "./progress";
import { markDue, type Round } from "./round";

const KEPT_CHECKPOINTS = 128;

export function addCheckpoint({ progress }: Round, { number, hash }: BlockRef): void {
  const earlier = progress.checkpoints.filter((checkpoint) => checkpoint.number < number);
  progress.checkpoints = [...earlier, { number, hash }].slice(-KEPT_CHECKPOINTS);
  const oldest = progress.checkpoints[0]?.number ?? 0;
  progress.announced = progress.announced.filter(({ block, isOrphaned }) => isOrphaned || block > oldest);
}

/** A change that a reorganisation only moved to another block keeps the alert that it has. */
export function announce(
  { progress, alerts }: Round,
  { alert, address, digest }: Difference,
  block: number,
): void {
  const moved = progress.announced.find((earlier) => earlier.isOrphaned && earlier.digest === digest);
  if (moved) Object.assign(moved, { block, isOrphaned: undefined });
  else {
    progress.announced.push({ id: alert.id, title: alert.title, address, block, digest });
    alerts.push(alert);
  }
}

export async function knownBlock(chainId: number, number: number): Promise<BlockRef> {
  const header = await fetchKnownHeader(rpcFor(chainId), number);
  if (header) return header;
  throw new AmbitError("unknown-block", `The endpoint does not have block ${groupDigits(number)}.`, 503);
}

/** If the chain has left the fork that was watched, goes back to the last checkpoint that both share. */
export async function rollBackIfReorganised(round: Round, tip: BlockRef): Promise<void> {
  const { progress, chainId } = round;
  const last = progress.checkpoints.at(-1);
  if (!last || last.hash === tip.hash) return;
  let shared: BlockRef = tip;
  // Past the oldest checkpoint, the new fork's block at that height is the best start there is.
  for (const { number, hash } of progress.checkpoints.toReversed()) {
    shared = await knownBlock(chainId, number);
    if (shared.hash === hash) break;
  }
  if (shared.hash === last.hash) return;
  for (const alert of progress.announced) if (alert.block > shared.number) alert.isOrphaned = true;
  progress.replayTo = Math.max(progress.replayTo ?? 0, last.number);
  addCheckpoint(round, shared);
  for (const [, contract] of round.contracts) markDue(contract).blocks = [];
  await round.commit(shared.number);
}

/** Once the new fork has been compared as far as the old one, retracts the alerts that it did not bear out. */
export function retractOrphans({ progress, alerts, chainId }: Round, block: BlockRef): void {
  if (progress.replayTo === undefined || block.number < progress.replayTo) return;
  const isUnread = ({ address }: Announced): boolean => progress.contracts[address]?.due !== undefined;
  const undone = progress.announced.filter((alert) => alert.isOrphaned && !isUnread(alert));
  for (const { id, title } of undone) {
    const text = `A reorganisation of the chain undid what ${id} announced.`;
    alerts.push(newAlert("alert.retracted", `Retracted: ${title}`, [{ text }], { chainId, retracts: id }));
  }
  progress.announced = progress.announced.filter((alert) => !undone.includes(alert));
  if (!progress.announced.some(({ isOrphaned }) => isOrphaned)) progress.replayTo = undefined;
}
