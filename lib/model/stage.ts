import type { Address } from "viem";
import { z } from "zod";
import { addressSchema } from "./schemas";

/** A form of the same contract that can be filled in only once the calls have been executed. Drafts and proposals store it. */
export interface NextStage {
  action: string;
  title: string;
  /** For that action's `resume`. */
  values: Record<string, string>;
}

/** A next stage, with the contract that it is for. */
export interface Stage extends NextStage {
  contract: Address;
  system: string;
}

export const stageSchema: z.ZodType<Stage> = z.object({
  contract: addressSchema,
  system: z.string(),
  action: z.string(),
  title: z.string(),
  values: z.record(z.string(), z.string()),
});

export const stagesSchema: z.ZodType<Stage[]> = z.array(stageSchema);

export function stageKey({ contract, system, action, values }: Stage): string {
  return JSON.stringify([contract, system, action, values]);
}

export function distinctStages(stages: Stage[]): Stage[] {
  return [...new Map(stages.map((stage) => [stageKey(stage), stage])).values()];
}
