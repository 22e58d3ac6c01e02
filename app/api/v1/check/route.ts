import { systemRoute } from "@/lib/api/system-route";
import { rolesEndpoints } from "@/lib/systems/endpoints";

export const POST = systemRoute(rolesEndpoints.check);
