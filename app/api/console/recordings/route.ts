import { z } from "zod";
import { json, readJson, route } from "@/lib/api/http";
import { clientOf } from "@/lib/api/rate-limit";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { startRecording } from "@/lib/recording/recordings";

const bodySchema = z.object({
  chainId: z.int().positive(),
  sender: addressSchema,
  draft: pendingCallsSchema.optional(),
});

export const POST = route(async (request) => {
  const start = parseInput(bodySchema, await readJson(request), "The request");
  return json({ token: await startRecording(start, clientOf(request)) }, 201);
});
