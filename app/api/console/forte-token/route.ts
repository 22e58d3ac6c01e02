import { systemRoute } from "@/lib/api/system-route";
import { forteEndpoints } from "@/lib/systems/endpoints";

export const POST = systemRoute(forteEndpoints.tokenCalls);
