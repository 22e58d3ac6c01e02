import { readFileSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { z } from "zod";
import { presentPreview } from "@/lib/api/present";
import type { Preview } from "@/lib/batch/preview/types";
import { reviewFile } from "@/lib/batch/review-file";
import { parseContractId } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";
import { SEVERITIES } from "@/lib/model/finding";
import { LIMITS } from "@/lib/model/limits";
import { parseInput, uintSchema } from "@/lib/model/schemas";
import { reviewReport } from "@/lib/report/report";
import { EXIT, OUTPUT_OPTIONS, onlyArgument, printerFor } from "../output";

const withLater = (preview: Preview): Preview[] => [
  preview,
  ...preview.later.flatMap((step) => withLater(step.preview)),
];

export async function run(args: string[]): Promise<number> {
  const options = {
    ...OUTPUT_OPTIONS,
    safe: { type: "string" },
    nonce: { type: "string" },
    "fail-on": { type: "string", default: "high" },
  } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const print = printerFor(values);
  const levels: readonly string[] = SEVERITIES;
  const least = levels.indexOf(
    parseInput(z.enum([...SEVERITIES, "none"]), values["fail-on"].toLowerCase(), "--fail-on"),
  );
  const path = onlyArgument(positionals, "file");
  if (statSync(path).size > LIMITS.bodyBytes)
    throw new AmbitError("too-large", `A file holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`);
  const { preview, notes } = await reviewFile(readFileSync(path), {
    safe: values.safe ? parseContractId(values.safe) : undefined,
    nonce: parseInput(uintSchema.optional(), values.nonce, "--nonce"),
  });
  print({ ...presentPreview(preview), notes }, reviewReport(preview, notes));
  const all = withLater(preview);
  if (
    all.some(
      ({ outcome, findings }) =>
        outcome.status === "reverted" || findings.some(({ severity }) => levels.indexOf(severity) <= least),
    )
  )
    return EXIT.failed;
  return all.some(({ outcome, gaps }) => outcome.status === "unavailable" || gaps.length > 0)
    ? EXIT.incomplete
    : EXIT.passed;
}
