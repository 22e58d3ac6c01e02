import { createHash, randomBytes } from "node:crypto";
import { LRUCache } from "lru-cache";
import pLimit, { type LimitFunction } from "p-limit";
import type { Address } from "viem";
import { openView } from "@/lib/chain/open-view";
import { accountNumber } from "@/lib/chain/pinned-state";
import { rpcFor } from "@/lib/chain/rpc";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import type { PendingCalls } from "@/lib/model/pending-calls";
import { singleton } from "@/lib/model/singleton";
import {
  countRecordingRequests,
  deleteRecording,
  findRecording,
  insertRecording,
  updateRecording,
} from "@/lib/store/recordings";
import { RECORDING_LIMITS, type Recording, type RecordingState } from "./types";

const MOST_ATTEMPTS = 10;

const writers = singleton("recording-writers", () => new LRUCache<string, LimitFunction>({ max: 2_000 }));

export interface OpenRecording {
  recording: Recording;
  revision: number;
  expiresAt: number;
}

/** Only the hash is stored, so a copy of the database opens no recording. */
const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");

/** Gives the token that makes up its URL. */
export async function startRecording(
  { chainId, sender, draft }: { chainId: number; sender: Address; draft?: PendingCalls },
  client?: string,
): Promise<string> {
  assertWritable();
  const { block } = await openView(chainId);
  const firstNonce = Number(await accountNumber(rpcFor(chainId), block, "eth_getTransactionCount", sender));
  const recording: Recording = {
    chainId,
    sender,
    draft,
    firstBlock: block.number,
    firstNonce,
    collected: 0,
    transactions: [],
  };
  const token = randomBytes(24).toString("hex");
  const expiresAt = Date.now() + RECORDING_LIMITS.lifetimeMs;
  await insertRecording(hashOf(token), client ? hashOf(client) : "", JSON.stringify(recording), expiresAt);
  return token;
}

export async function openRecording(token: string): Promise<OpenRecording> {
  assertWritable();
  const stored = await findRecording(hashOf(token));
  if (!stored)
    throw new AmbitError("no-recording", "There is no such recording. Start one on the batch page.", 404);
  return { recording: JSON.parse(stored.body), revision: stored.revision, expiresAt: stored.expiresAt };
}

export function assertRunning({ expiresAt }: OpenRecording): void {
  if (Date.now() >= expiresAt)
    throw new AmbitError(
      "recording-ended",
      "This recording has ended. Start another on the batch page.",
      410,
    );
}

/** Throws unless the recording's URL may be asked `requests` more times now. */
export async function admitRequests(token: string, requests: number): Promise<void> {
  assertRunning(await openRecording(token));
  const { requestsPerMinute } = RECORDING_LIMITS;
  if ((await countRecordingRequests(hashOf(token), requests)) > requestsPerMinute)
    throw new AmbitError("rate-limited", `A recording answers ${requestsPerMinute} requests a minute.`, 429);
}

/** Stores what `edit` makes of the recording. It runs again if another instance wrote meanwhile. */
export function editRecording<Result>(
  token: string,
  edit: (open: OpenRecording) => Promise<Result>,
): Promise<Result> {
  const id = hashOf(token);
  const inTurn = writers.get(id) ?? pLimit(1);
  writers.set(id, inTurn);
  return inTurn(async () => {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const open = await openRecording(token);
      const before = JSON.stringify(open);
      const result = await edit(open);
      if (JSON.stringify(open) === before) return result;
      if (await updateRecording(id, { ...open, body: JSON.stringify(open.recording) })) return result;
    }
    throw new AmbitError(
      "recording-busy",
      "Other requests kept changing this recording. Send it again.",
      409,
    );
  });
}

/**
 * Takes the browser's draft, which holds the first `collected` transactions, and gives it the rest. A recording
 * that has ended is deleted once the browser has them all.
 */
export async function syncRecording(
  token: string,
  { draft, collected, stop }: { draft?: PendingCalls; collected: number; stop?: boolean },
): Promise<RecordingState> {
  const state = await editRecording(token, async (open): Promise<RecordingState> => {
    const { recording } = open;
    if (collected > recording.transactions.length)
      throw new AmbitError("invalid-input", "The recording does not have that many transactions.");
    if (stop) open.expiresAt = Math.min(open.expiresAt, Date.now());
    const secondsLeft = Math.max(0, Math.ceil((open.expiresAt - Date.now()) / 1_000));
    // A request from another tab may be older than the last one.
    if (secondsLeft > 0 && collected >= recording.collected) Object.assign(recording, { draft, collected });
    return { calls: recording.transactions.slice(collected).map(({ call }) => call), secondsLeft };
  });
  if (state.secondsLeft === 0 && state.calls.length === 0) await deleteRecording(hashOf(token));
  return state;
}
