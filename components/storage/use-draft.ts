import { useMemo } from "react";
import { type Draft, emptyDraft, parseDraft } from "@/lib/drafts/draft";
import { ACTIVE_CHAIN_KEY, draftKey } from "./draft-keys";
import { readStored, useStoredText, writeStored } from "./stored-text";

function open(chainId: number, text: string | null): Draft {
  return text === null ? emptyDraft(chainId) : parseDraft(JSON.parse(text));
}

export function readDraft(chainId: number): Draft {
  return open(chainId, readStored(draftKey(chainId)));
}

/** Starts from what is stored now, so that two tabs do not undo each other. Throws rather than overwrite a draft that it cannot read. */
export function updateDraft(chainId: number, change: (draft: Draft) => Draft): void {
  writeStored(draftKey(chainId), JSON.stringify(parseDraft(change(readDraft(chainId)))));
  writeStored(ACTIVE_CHAIN_KEY, String(chainId));
}

export type StoredDraft =
  | { status: "loading"; draft?: undefined }
  | { status: "ready"; draft: Draft }
  | { status: "unreadable"; draft?: undefined; text: string; error: unknown };

export function useDraft(chainId: number): StoredDraft {
  const text = useStoredText(draftKey(chainId));
  return useMemo((): StoredDraft => {
    if (text === undefined) return { status: "loading" };
    try {
      return { status: "ready", draft: open(chainId, text) };
    } catch (error) {
      return { status: "unreadable", text: text ?? "", error };
    }
  }, [chainId, text]);
}
