import { ownPins } from "@/components/overview/visitor";
import { withQuery } from "@/components/paths";
import { readBytes, route } from "@/lib/api/http";
import { formatContractId, parseContractId } from "@/lib/config/contract-id";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { formatPins, PINS_COOKIE } from "@/lib/organisation/pins";

/** The longest that browsers allow. */
const KEPT_SECONDS = 400 * 86_400;

function redirectTo(location: string, headers: Record<string, string> = {}): Response {
  return new Response(null, { status: 303, headers: { location, ...headers } });
}

/** Takes a plain form, with any number of `pin` and `unpin` fields. */
export const POST = route(async (request) => {
  const { headers } = request;
  const origin = URL.canParse(headers.get("origin") ?? "")
    ? new URL(headers.get("origin") ?? "").host
    : undefined;
  const isOwn = headers.has("sec-fetch-site")
    ? headers.get("sec-fetch-site") === "same-origin"
    : origin === headers.get("host");
  if (!isOwn) throw new AmbitError("cross-site", "Only this console's own pages can change your pins.", 403);
  const form = new URLSearchParams(Buffer.from(await readBytes(request)).toString());
  const removed = new Set(form.getAll("unpin").map((id) => formatContractId(parseContractId(id))));
  const kept = (await ownPins()).filter((id) => !removed.has(formatContractId(id)));
  try {
    const value = formatPins([...kept, ...form.getAll("pin").map(parseContractId)]);
    const cookie = `${PINS_COOKIE}=${value}; Path=/; Max-Age=${KEPT_SECONDS}; HttpOnly; SameSite=Lax`;
    return redirectTo(removed.size > 0 ? "/pins" : "/", { "set-cookie": cookie });
  } catch (error) {
    if (!isAmbitError(error) || error.code !== "too-many-pins") throw error;
    return redirectTo(`/pins${withQuery({ from: form.get("from") ?? "", full: 1 })}`);
  }
});
