import { urlDecoded } from "@/lib/config/contract-id";

const MAX_LENGTH = 300;
const SHORTEST_KEY = 6;

/** The host of `endpoint`, its login, and any other part of it that may be a key. */
export function secretsOf(endpoint: string): string[] {
  const url = new URL(endpoint);
  const parts = [...url.hostname.split("."), ...url.pathname.split("/"), ...url.searchParams.values()];
  const keys = parts.filter((part) => part.length >= SHORTEST_KEY);
  return [url.host, url.hostname, url.username, url.password, ...keys];
}

/** Removes every URL, and each of `secrets`. */
export function withoutSecrets(text: string, secrets: (string | undefined)[]): string {
  return secrets
    .flatMap((secret) => (secret ? [secret, urlDecoded(secret)] : []))
    .sort((a, b) => b.length - a.length)
    .reduce(
      (clean, secret) => clean.replaceAll(secret, "[hidden]"),
      text.replace(/\b(?:https?|wss?):\/\/\S+/gi, "[link]"),
    );
}

/** Makes a remote error message safe to show: removes URLs and the secrets of `endpoint`, and shortens it. */
export function scrubberFor(endpoint: string, ...keys: (string | undefined)[]): (text: string) => string {
  const secrets = [...secretsOf(endpoint), ...keys];
  return (text) =>
    withoutSecrets(text.slice(0, 8_000), secrets).replace(/\s+/g, " ").trim().slice(0, MAX_LENGTH);
}
