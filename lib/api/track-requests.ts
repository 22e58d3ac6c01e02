import { randomUUID } from "node:crypto";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { setMaxListeners } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import { urlDecoded } from "@/lib/config/contract-id";
import { isLogJson } from "@/lib/config/settings";
import { currentClient, forwardedAddress } from "@/lib/load/client";
import { escapeControls } from "@/lib/model/format";
import { loggedRequest, writeJsonLine } from "@/lib/monitoring/log";
import { withoutPrivatePaths } from "@/lib/monitoring/redact";

const CHANNEL = "http.server.request.start";
const LONGEST_PATH = 300;
/** A shorter cookie is a preference such as `dark`, and hiding it would only garble a message. */
const SHORTEST_COOKIE = 8;

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
}

function trackClient({ request: { headers, socket }, response }: Exchange): void {
  const gone = new AbortController();
  // A control graph has up to a hundred function tables waiting at once.
  setMaxListeners(0, gone.signal);
  response.once("close", () => gone.abort());
  const address = forwardedAddress(headers["x-forwarded-for"]?.toString() ?? socket.remoteAddress);
  currentClient.enterWith({ address, gone: gone.signal });
}

/** The query, the headers and the body are never logged. */
function trackLog({ request: { method, url = "", headers }, response }: Exchange): void {
  const [id, start] = [randomUUID(), performance.now()];
  const path = urlDecoded(url.replace(/[?#].*/s, "")).replaceAll("\\", "/");
  const shown = withoutPrivatePaths(path.replace(/[\s"']/g, "_"));
  const cookies = (headers.cookie ?? "").split(";").map((cookie) => cookie.replace(/^[^=]*=/, "").trim());
  const secrets = [
    ...path.split(/[\s/"']/).filter((segment) => !shown.includes(segment)),
    ...cookies.filter(({ length }) => length >= SHORTEST_COOKIE),
  ];
  loggedRequest.enterWith({ id, secrets });
  if (!isLogJson()) return;
  response.once("close", () =>
    writeJsonLine("info", {
      requestId: id,
      method,
      path: escapeControls(shown.slice(0, LONGEST_PATH)),
      status: response.headersSent ? response.statusCode : undefined,
      ms: Math.round(performance.now() - start),
      aborted: response.writableFinished ? undefined : true,
    }),
  );
}

/**
 * Gives the code that answers each HTTP request its client and its log entry, until the returned function is called.
 * It hooks into Node's server, because Next tells a page neither that its client has gone nor how its response ended.
 */
export function trackRequests(): () => void {
  function onRequest(exchange: unknown): void {
    trackClient(exchange as Exchange);
    trackLog(exchange as Exchange);
  }
  subscribe(CHANNEL, onRequest);
  return () => unsubscribe(CHANNEL, onRequest);
}
