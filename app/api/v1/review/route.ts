import { queryOf, readBytes, route } from "@/lib/api/http";
import { presentPreview } from "@/lib/api/present";
import { formatOf, reportResponse } from "@/lib/api/report-response";
import { reviewFile } from "@/lib/batch/review-file";
import { parseContractId } from "@/lib/config/contract-id";
import { parseInput, uintSchema } from "@/lib/model/schemas";
import { reviewReport } from "@/lib/report/report";

export const POST = route(async (request) => {
  const format = formatOf(request);
  const safe = queryOf(request, "safe");
  const { preview, notes } = await reviewFile(await readBytes(request), {
    safe: safe ? parseContractId(safe) : undefined,
    nonce: parseInput(uintSchema.optional(), queryOf(request, "nonce"), "The nonce"),
  });
  return format
    ? reportResponse(reviewReport(preview, notes), format, "review")
    : { ...presentPreview(preview), notes };
});
