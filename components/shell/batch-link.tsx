"use client";

import type { ReactNode } from "react";
import { batchPath } from "@/components/paths";
import { ACTIVE_CHAIN_KEY, draftKey } from "@/components/storage/draft-keys";
import { useStoredText } from "@/components/storage/stored-text";

/** Skips validation, which would add zod to every explorer page's bundle. */
function countCalls(text: string | null | undefined): number {
  return text?.match(/"operation":/g)?.length ?? 0;
}

export function BatchLink(): ReactNode {
  const chain = useStoredText(ACTIVE_CHAIN_KEY);
  const count = countCalls(useStoredText(draftKey(chain ?? "")));
  return (
    <a
      href={chain ? batchPath(Number(chain)) : "/batch"}
      className="flex items-center gap-1.5 rounded-md px-2 py-1.5 hover:bg-sunken"
    >
      Batch
      {count > 0 && (
        <span className="rounded-full bg-accent px-1.5 text-xs font-semibold text-on-accent">{count}</span>
      )}
    </a>
  );
}
