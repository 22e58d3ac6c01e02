import type { Address, Hex } from "viem";
import { z } from "zod";
import type { BlockRef, Gap } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { type PendingCalls, pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, bytesSchema, uintSchema } from "@/lib/model/schemas";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { RuleText } from "../language/decompile-rule";

export interface TrialRequest {
  chainId: number;
  engine: Address;
  /** "0" with `source` is a policy that does not exist yet. */
  policyId: Decimal;
  /** Policy JSON to try instead of what is stored. */
  source?: string;
  draft?: PendingCalls;
  selector: Hex;
  /** The encoded values, as typed. */
  values: string[];
  /** The calling contract, and the account that calls it. */
  contract: Address;
  from: Address;
}

export const trialRequestSchema: z.ZodType<TrialRequest> = z.object({
  chainId: z.int().positive(),
  engine: addressSchema,
  policyId: uintSchema,
  source: z.string().optional(),
  draft: pendingCallsSchema.optional(),
  selector: bytesSchema,
  values: z.array(z.string()).max(1_000),
  contract: addressSchema,
  from: addressSchema,
});

export interface TriedRule extends RuleText {
  id: number;
  name: string;
  /** The rule as a sentence. */
  meaning?: Sentence;
  /** `failed`: it reverted before it had a result. `skipped`: an earlier rule reverted, or the policy is disabled. */
  result: "true" | "false" | "failed" | "skipped";
  seen: Sentence[];
}

export interface Trial {
  block: BlockRef;
  /** Why the policy blocks the call. Undefined when it lets it pass. */
  refusal?: Sentence;
  rules: TriedRule[];
  events: Sentence[];
  changes: Sentence[];
  /** What the contract itself does with the call, or why that was not tried. */
  contract: { tone: "agrees" | "differs" | "untried"; text: Sentence };
  notes: string[];
  gaps: Gap[];
  names: Names;
}
