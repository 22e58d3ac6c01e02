"use client";

import type { ReactNode } from "react";
import { AppendToDraft } from "@/components/draft/append-to-draft";
import type { Draft } from "@/lib/drafts/draft";

export function AppendPlan({ draft }: { draft: Draft }): ReactNode {
  return <AppendToDraft incoming={draft} label="Review in my batch" />;
}
