import { route } from "@/lib/api/http";
import { answerMetrics } from "@/lib/api/metrics";

export const dynamic = "force-dynamic";

export const GET = route(answerMetrics);
