"use client";

import type { ReactNode } from "react";
import { useOwnNames } from "@/components/storage/own-names";
import { inertText } from "@/lib/model/format";

/** The visitor's label, in italics and beside the address, so that it cannot pass for the operator's. */
export function OwnLabel({ id }: { id: string }): ReactNode {
  const label = useOwnNames().labels[id];
  return label ? <i title="Your own label">{inertText(label)} </i> : null;
}

export function OwnRoleName({ id, fallback }: { id: string; fallback: string }): ReactNode {
  return inertText(useOwnNames().roles[id] ?? fallback);
}
