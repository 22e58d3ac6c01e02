import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { parseInput } from "@/lib/model/schemas";
import { syncRecording } from "@/lib/recording/recordings";

const bodySchema = z.object({
  draft: pendingCallsSchema.optional(),
  collected: z.int().min(0),
  stop: z.boolean().optional(),
});

export const POST = route<{ token: string }>(async (request, { token }) =>
  syncRecording(token, parseInput(bodySchema, await readJson(request), "The request")),
);
