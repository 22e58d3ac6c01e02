import type { AmbitError } from "@/lib/model/errors";
import { getConfig } from "./config-file";
import type { ConfigFile } from "./config-schema";
import { invalidFile } from "./json-file";
import { getSettings, settingText } from "./settings";

export type DestinationKind = ConfigFile["alerts"][number]["to"];

/** Holds secrets: only `name` may be shown or stored. */
export interface Destination {
  /** "slack 2" is the second Slack destination. It outlasts a change of URL, and so do its waiting messages. */
  name: string;
  to: DestinationKind;
  url: string;
  /** A webhook's signing secret. */
  secret?: string;
}

/** Standard Webhooks asks for 24 to 64 bytes. */
function isSigningSecret(secret: string): boolean {
  const [, base64 = ""] = /^whsec_([A-Za-z0-9+/]+={0,2})$/.exec(secret) ?? [];
  const bytes = Buffer.byteLength(base64, "base64");
  return bytes >= 24 && bytes <= 64;
}

function invalid(place: string, cause: string): AmbitError {
  return invalidFile(getSettings().configPath, `${place}: ${cause}`);
}

function substituted(text: string, place: string): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = settingText(name);
    if (value === undefined) throw invalid(place, `the environment variable ${name} is not set.`);
    return value;
  });
}

/** Apart from `getConfig`, so that a command which sends no alerts runs without their secrets. */
export function alertDestinations(): Destination[] {
  const { alerts } = getConfig();
  return alerts.map(({ to, ...written }, index) => {
    const place = `alerts[${index}]`;
    const url = substituted(written.url, `${place}.url`);
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw invalid(`${place}.url`, "it is not an http:// or https:// URL.");
    const secret = written.secret && substituted(written.secret, `${place}.secret`);
    if (secret && to !== "webhook") throw invalid(`${place}.secret`, "only a webhook is signed.");
    if (secret && !isSigningSecret(secret))
      throw invalid(`${place}.secret`, "it must be whsec_ followed by 24 to 64 bytes in base64.");
    const number = alerts.slice(0, index + 1).filter((other) => other.to === to).length;
    return { name: `${to} ${number}`, to, url, secret };
  });
}
