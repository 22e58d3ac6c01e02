import { queryOf, readBytes, route } from "@/lib/api/http";
import { presentPreview } from "@/lib/api/present";
import { reviewFile } from "@/lib/batch/review-file";
import { parseContractId } from "@/lib/config/contract-id";
import { parseInput, uintSchema } from "@/lib/model/schemas";

export const POST = route(async (request) => {
  const safe = queryOf(request, "safe");
  const { preview, notes } = await reviewFile(await readBytes(request), {
    safe: safe ? parseContractId(safe) : undefined,
    nonce: parseInput(uintSchema.optional(), queryOf(request, "nonce"), "The nonce"),
  });
  return { ...presentPreview(preview), notes };
});
