"use client";

import type { ReactNode } from "react";
import { TakeIn } from "@/components/batch/take-in";
import type { Draft } from "@/lib/batch/draft";

export function TakePlan({ draft }: { draft: Draft }): ReactNode {
  return <TakeIn incoming={draft} label="Review in my batch" />;
}
