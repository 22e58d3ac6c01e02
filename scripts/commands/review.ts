import { readFileSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { z } from "zod";
import { presentPreview } from "@/lib/api/present";
import { parseContractId } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";
import { isAtLeastAsSevere, SEVERITIES } from "@/lib/model/finding";
import { LIMITS } from "@/lib/model/limits";
import { hashSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { reviewReport } from "@/lib/report/report";
import { reviewFile } from "@/lib/review/review-file";
import { reviewProposal } from "@/lib/review/review-proposal";
import type { Preview } from "@/lib/review/types";
import { allFindings, isComplete, withLaterSteps } from "@/lib/review/verdict";
import { EXIT, OUTPUT_OPTIONS, onlyArgument, printerFor } from "../output";

const OPTIONS = {
  ...OUTPUT_OPTIONS,
  safe: { type: "string" },
  hash: { type: "string" },
  nonce: { type: "string" },
  alone: { type: "boolean" },
  "fail-on": { type: "string", default: "high" },
} as const;

async function reviewAsked(
  { safe: id, hash, nonce, alone }: { safe?: string; hash?: string; nonce?: string; alone?: boolean },
  positionals: string[],
): Promise<{ preview: Preview; notes: string[] }> {
  const safe = id ? parseContractId(id) : undefined;
  if (hash !== undefined) {
    if (!safe || positionals.length > 0 || nonce !== undefined)
      throw new AmbitError("usage", "--hash needs --safe, and takes neither a file nor --nonce.");
    return {
      preview: await reviewProposal(safe, parseInput(hashSchema, hash, "--hash"), { alone }),
      notes: [],
    };
  }
  const path = onlyArgument(positionals, "file, or --safe and --hash");
  if (statSync(path).size > LIMITS.bodyBytes)
    throw new AmbitError("too-large", `A file holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`);
  return reviewFile(readFileSync(path), {
    safe,
    nonce: parseInput(uintSchema.optional(), nonce, "--nonce"),
    alone,
  });
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const print = printerFor(values);
  const least = parseInput(z.enum([...SEVERITIES, "none"]), values["fail-on"].toLowerCase(), "--fail-on");
  const { preview, notes } = await reviewAsked(values, positionals);
  print({ ...presentPreview(preview), notes }, reviewReport(preview, notes));
  const findings = allFindings(preview);
  const fails =
    withLaterSteps(preview).some(({ outcome }) => outcome.status === "reverted") ||
    findings.some(({ code }) => code === "hash-mismatch") ||
    (least !== "none" && findings.some((finding) => isAtLeastAsSevere(finding, least)));
  if (fails) return EXIT.failed;
  return isComplete(preview) ? EXIT.passed : EXIT.incomplete;
}
