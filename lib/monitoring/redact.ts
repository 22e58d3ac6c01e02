import { alertDestinations } from "@/lib/config/alert-destinations";
import { secretsOf, withoutSecrets } from "@/lib/config/scrub";
import { settingText } from "@/lib/config/settings";

const SECRET_SETTING =
  /^(AMBIT_(RPC|SAFE_SERVICE|BLOCKSCOUT)_\d+|AMBIT_\w+_(URL|TOKEN)|DATABASE_URL|\w+_API_KEY)$/;
/** Whoever knows the rest of such a path can use a recording, or read a shared draft. */
const PRIVATE_PATH = /\/(rpc|recordings|shared)\/[^\s"']+/gi;
/** Hiding a shorter value, such as `off`, would only garble the line. */
const SHORTEST_SECRET = 4;

function alertSecrets(): string[] {
  try {
    return alertDestinations().flatMap(({ url, secret }) => [url, secret ?? ""]);
  } catch {
    // The error being logged may be this very one. No destination is contacted while it lasts.
    return [];
  }
}

/** Read at each call, since the configuration can change. */
function configuredSecrets(): string[] {
  const settings = Object.keys(process.env)
    .filter((name) => SECRET_SETTING.test(name))
    .flatMap((name) => settingText(name)?.split(/[\s,]+/) ?? []);
  return [...settings, ...alertSecrets()].flatMap((value) =>
    URL.canParse(value) ? [value, ...secretsOf(value)] : [value],
  );
}

export function withoutPrivatePaths(text: string): string {
  return text.replace(PRIVATE_PATH, "/$1/[hidden]");
}

/** Removes URLs, private paths, the operator's secrets and `others` from text that is to be logged. */
export function redact(text: string, others: string[] = []): string {
  const secrets = [...configuredSecrets(), ...others].filter(({ length }) => length >= SHORTEST_SECRET);
  return withoutPrivatePaths(withoutSecrets(text, secrets));
}
