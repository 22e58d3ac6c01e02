"use client";

import type { ReactNode } from "react";
import { useOwnNames } from "@/components/storage/own-names";
import { escapeControls } from "@/lib/model/format";
import { outlineOf } from "@/lib/names/look-alike";

const outlines = new WeakMap<object, Map<string, string>>();

function byOutline(labels: Record<string, string>): Map<string, string> {
  const known = outlines.get(labels) ?? new Map(Object.keys(labels).map((key) => [outlineOf(key), key]));
  outlines.set(labels, known);
  return known;
}

/** The visitor's label, in italics and beside the address, so that it cannot pass for the operator's. */
export function OwnLabel({ id }: { id: string }): ReactNode {
  const { labels } = useOwnNames();
  if (labels[id]) return <i title="Your own label">{escapeControls(labels[id])} </i>;
  const resembled = byOutline(labels).get(outlineOf(id));
  const isSameElsewhere = resembled?.slice(-40) === id.slice(-40);
  return resembled && !isSameElsewhere ? (
    <strong className="text-bad">
      Not your “{escapeControls(labels[resembled] ?? "")}”, though it looks alike:{" "}
    </strong>
  ) : null;
}

export function OwnRoleName({ id, fallback }: { id: string; fallback: string }): ReactNode {
  return escapeControls(useOwnNames().roles[id] ?? fallback);
}
