"use client";

import type { ReactNode } from "react";
import { TakeIn } from "@/components/draft/append-to-draft";
import type { Draft } from "@/lib/drafts/draft";

export function TakePlan({ draft }: { draft: Draft }): ReactNode {
  return <TakeIn incoming={draft} label="Review in my batch" />;
}
