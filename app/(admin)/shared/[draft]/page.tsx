import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { SharedBatch } from "@/components/batch/shared-batch";
import type { PageProps } from "@/components/contract/page-input";
import { guarded } from "@/components/contract-page/guarded";
import { parseDraft } from "@/lib/drafts/draft";
import { loadSharedDraft } from "@/lib/store/drafts";

export const metadata: Metadata = { title: "Shared batch" };

export default function Shared({ params }: PageProps<{ draft: string }>): Promise<ReactNode> {
  return guarded("This batch could not be opened", async () => {
    const stored = await loadSharedDraft((await params).draft);
    return stored ? <SharedBatch draft={parseDraft(JSON.parse(stored))} /> : notFound();
  });
}
