import type { Gap } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";

/** An answer that rests on a partial read could call a contract as desired when it is not. */
export function incompleteRead(gaps: Gap[]): AmbitError {
  const parts = gaps.map(({ part, reason }) => `Could not read ${part}: ${reason}`);
  return new AmbitError("incomplete-read", [...new Set(parts)].join("\n"), 502);
}
