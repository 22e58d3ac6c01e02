import { route } from "@/lib/api/http";
import { getConfig } from "@/lib/config/config-file";

export const dynamic = "force-dynamic";

export const GET = route(async () => {
  // A server whose settings or configuration do not parse cannot serve.
  getConfig();
  return { status: "ok" };
});
