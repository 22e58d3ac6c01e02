import { json, readJson, route } from "@/lib/api/http";
import { assertWritable } from "@/lib/config/settings";
import { parseDraft } from "@/lib/drafts/draft";
import { saveSharedDraft } from "@/lib/store/drafts";

export const POST = route(async (request) => {
  assertWritable();
  return json({ id: await saveSharedDraft(JSON.stringify(parseDraft(await readJson(request)))) }, 201);
});
