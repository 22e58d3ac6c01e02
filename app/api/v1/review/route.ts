import { z } from "zod";
import { queryOf, readBytes, route } from "@/lib/api/http";
import { presentPreview } from "@/lib/api/present";
import { formatOf, reportResponse } from "@/lib/api/report-response";
import { parseContractId } from "@/lib/config/contract-id";
import { heavyWork } from "@/lib/load/heavy-work";
import { hashSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import type { Format } from "@/lib/report/formats";
import { reviewReport } from "@/lib/report/report";
import { reviewFile } from "@/lib/review/review-file";
import { reviewProposal } from "@/lib/review/review-proposal";
import type { Preview } from "@/lib/review/types";

function isAlone(request: Request): boolean {
  return parseInput(z.stringbool().default(false), queryOf(request, "alone"), "alone=");
}

function required(request: Request, name: string): string {
  return parseInput(z.string({ error: "It is missing." }), queryOf(request, name), `${name}=`);
}

function answer(preview: Preview, notes: string[], format: Format | undefined): unknown {
  return format
    ? reportResponse(reviewReport(preview, notes), format, "review")
    : { ...presentPreview(preview), notes };
}

export const GET = route(async (request) => {
  const format = formatOf(request);
  const safe = parseContractId(required(request, "safe"));
  const safeTxHash = parseInput(hashSchema, required(request, "safeTxHash"), "safeTxHash=");
  return answer(await reviewProposal(safe, safeTxHash, { alone: isAlone(request) }), [], format);
});

export const POST = route(async (request) => {
  const format = formatOf(request);
  const safe = queryOf(request, "safe");
  // Read first, so that a slow upload holds no place in the queue.
  const file = await readBytes(request);
  const options = {
    safe: safe ? parseContractId(safe) : undefined,
    nonce: parseInput(uintSchema.optional(), queryOf(request, "nonce"), "The nonce"),
    alone: isAlone(request),
  };
  const { preview, notes } = await heavyWork(() => reviewFile(file, options));
  return answer(preview, notes, format);
});
