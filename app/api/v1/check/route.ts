import { readJson, route } from "@/lib/api/http";
import { presentCheck } from "@/lib/systems/zodiac-roles/check/present";
import { answerCheck } from "@/lib/systems/zodiac-roles/check/request";

export const POST = route(async (request) => presentCheck(await answerCheck(await readJson(request))));
