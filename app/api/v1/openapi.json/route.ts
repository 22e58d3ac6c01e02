import { route } from "@/lib/api/http";
import { openApiDescription } from "@/lib/api/openapi";

export const GET = route(async () => openApiDescription());
