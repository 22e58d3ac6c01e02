import { z } from "zod";

/** What a token really sends the engine, as the `EncodedValues` of its two transfer functions. */
export interface TokenCalls {
  transfer: string;
  transferFrom: string;
  /** It asks before it moves or checks a balance, so a balance that a rule reads is the old one. */
  asksFirst: boolean;
}

export const tokenCallsSchema: z.ZodType<TokenCalls> = z.object({
  transfer: z.string(),
  transferFrom: z.string(),
  asksFirst: z.boolean(),
});
