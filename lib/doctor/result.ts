import { withAdvice } from "@/lib/chain/advice";

/** `limited` works, but some answers will be slow or incomplete. */
export type Health = "ok" | "limited" | "failed";

export interface CheckResult {
  /** What was tried. It never holds a URL, since any part of one may be a key. */
  subject: string;
  health: Health;
  message: string;
}

export type Outcome = Omit<CheckResult, "subject">;

export const ok = (message: string): Outcome => ({ health: "ok", message });
export const limited = (message: string): Outcome => ({ health: "limited", message });

/** Runs one check. If it throws, the error and `advice` become its result. */
export async function attempt(
  subject: string,
  check: () => Promise<Outcome>,
  { chainId = 0, advice }: { chainId?: number; advice?: string } = {},
): Promise<CheckResult> {
  try {
    return { subject, ...(await check()) };
  } catch (error) {
    return { subject, health: "failed", message: withAdvice(error, chainId, advice) };
  }
}
