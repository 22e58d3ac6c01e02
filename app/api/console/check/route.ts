import { HISTORY_WAIT_MS, readJson, route } from "@/lib/api/http";
import { answerCheck } from "@/lib/systems/zodiac-roles/check/request";

export const POST = route(async (request) => answerCheck(await readJson(request), HISTORY_WAIT_MS));
