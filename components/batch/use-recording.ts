import { type UseMutationResult, useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import type { Address } from "viem";
import { z } from "zod";
import { fetchJson } from "@/components/data/fetch-json";
import { readStored, useStoredText, writeStored } from "@/components/storage/stored-text";
import { readDraft, updateDraft } from "@/components/storage/use-draft";
import { callsOfItems, type Draft, pendingCallsOf, placeItems } from "@/lib/drafts/draft";
import { isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import type { PendingCalls } from "@/lib/model/pending-calls";
import { addressSchema } from "@/lib/model/schemas";
import type { RecordingState } from "@/lib/recording/types";

const POLL_MS = 1_500;

const keptSchema = z.object({
  token: z.string(),
  sender: addressSchema,
  /** How many of its transactions have been added to the draft. */
  collected: z.int(),
  /** `stopping` until the last calls have been collected. */
  status: z.enum(["running", "stopping", "ended"]),
});

export type KeptRecording = z.output<typeof keptSchema>;

const keyOf = (chainId: number): string => `ambit.recording.${chainId}`;

function parseKept(text: string | null | undefined): KeptRecording | undefined {
  try {
    return keptSchema.parse(JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

function keep(chainId: number, kept: KeptRecording | undefined): void {
  writeStored(keyOf(chainId), kept ? JSON.stringify(kept) : null);
}

/** Throws rather than leave out part of the draft, which a tool's reads would then miss. */
function wholeDraft(draft: Draft): PendingCalls | undefined {
  if (callsOfItems(draft.items).length > LIMITS.callsPerBatch)
    throw new Error(`A recording simulates at most ${LIMITS.callsPerBatch} calls, and the draft has more.`);
  if (draft.items.some(({ sender }) => !(sender ?? draft.sender)))
    throw new Error("Enter the batch's sender.");
  return pendingCallsOf(draft);
}

/** Reports the draft, and adds the new calls to it. Storage is read afresh, since another tab may do the same. */
async function sync(chainId: number): Promise<number> {
  const read = (): KeptRecording | undefined => parseKept(readStored(keyOf(chainId)));
  const asked = read();
  if (!asked) return 0;
  const { token, collected } = asked;
  const stop = asked.status !== "running";
  const body = { collected, stop, draft: stop ? undefined : wholeDraft(readDraft(chainId)) };
  const { calls, secondsLeft } = await fetchJson<RecordingState>(
    `/api/console/recordings/${token}`,
    body,
  ).catch((error: unknown): RecordingState => {
    if (isAmbitError(error) && error.code === "no-recording") return { calls: [], secondsLeft: 0 };
    throw error;
  });
  const kept = read();
  if (kept?.token !== token || kept.collected !== collected) return secondsLeft;
  if (calls.length > 0) {
    updateDraft(chainId, (draft) =>
      placeItems(
        draft,
        kept.sender,
        calls.map((call) => ({ calls: [call] })),
      ),
    );
    keep(chainId, { ...kept, collected: collected + calls.length });
  } else if (secondsLeft === 0) keep(chainId, { ...kept, status: "ended" });
  return secondsLeft;
}

export interface RecordingControls {
  kept: KeptRecording | undefined;
  secondsLeft: number | undefined;
  syncError: Error | null;
  start: UseMutationResult<void, Error, Address>;
  stop(): void;
  dismiss(): void;
}

/** The chain's recording, which this browser keeps across reloads. While it runs, its calls flow into the draft. */
export function useRecording(draft: Draft): RecordingControls {
  const { chainId } = draft;
  const text = useStoredText(keyOf(chainId));
  const kept = useMemo(() => parseKept(text), [text]);
  const syncing = useQuery({
    queryKey: ["recording", kept?.token],
    queryFn: () => sync(chainId),
    enabled: kept !== undefined && kept.status !== "ended",
    retry: false,
    refetchInterval: POLL_MS,
    // The visitor is in a terminal or another tab.
    refetchIntervalInBackground: true,
  });
  const start = useMutation({
    async mutationFn(sender: Address) {
      const body = { chainId, sender, draft: wholeDraft({ ...draft, sender: draft.sender ?? sender }) };
      const { token } = await fetchJson<{ token: string }>("/api/console/recordings", body);
      if (!draft.sender) updateDraft(chainId, (now) => ({ ...now, sender }));
      keep(chainId, { token, sender, collected: 0, status: "running" });
    },
  });
  return {
    kept,
    secondsLeft: syncing.data,
    syncError: syncing.error,
    start,
    stop() {
      const now = parseKept(readStored(keyOf(chainId)));
      keep(chainId, now && { ...now, status: "stopping" });
      void syncing.refetch();
    },
    dismiss: () => keep(chainId, undefined),
  };
}
