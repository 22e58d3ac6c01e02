import { urlDecoded } from "@/lib/config/contract-id";

const MAX_LENGTH = 300;
const SHORTEST_KEY = 6;

/**
 * Makes a remote error message safe to show: removes URLs and any part of `endpoint` that may be a key, and
 * shortens it.
 */
export function scrubberFor(endpoint: string, ...keys: (string | undefined)[]): (text: string) => string {
  const url = new URL(endpoint);
  const parts = [...url.hostname.split("."), ...url.pathname.split("/"), ...url.searchParams.values()];
  const secrets = [url.host, url.hostname, url.username, url.password, ...keys]
    .concat(parts.filter((part) => part.length >= SHORTEST_KEY))
    .flatMap((secret) => (secret ? [secret, urlDecoded(secret)] : []))
    .sort((a, b) => b.length - a.length);

  return (text) => {
    let clean = text.slice(0, 8_000).replace(/\b(?:https?|wss?):\/\/\S+/gi, "[link]");
    for (const secret of secrets) clean = clean.replaceAll(secret, "[hidden]");
    return clean.replace(/\s+/g, " ").trim().slice(0, MAX_LENGTH);
  };
}
