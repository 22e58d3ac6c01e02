import type { ChainView } from "@/lib/chain/view";
import type { Reading } from "@/lib/kernel/reading";
import type { Finding } from "@/lib/model/finding";

/** A check that looks past the contract itself. */
export interface ContextCheck {
  title: string;
  run(view: ChainView, reading: Reading): Promise<Omit<Finding, "contract">[]>;
}
