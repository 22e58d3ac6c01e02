import { resolve } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import { isLocalChain, KNOWN_CHAINS } from "./chains";
import { PUBLIC_BLOCKSCOUTS, PUBLIC_ENDPOINTS } from "./public-endpoints";

/** Holds keys: never pass it whole to the browser. */
export interface Settings {
  offline: boolean;
  readOnly: boolean;
  demo: boolean;
  dataDir: string;
  databaseUrl: string | undefined;
  configPath: string;
  /** How many heavy requests run at once, and how many may wait in each lane. */
  workSlots: number;
  workQueue: number;
  metricsToken: string | undefined;
  safeApiKey: string | undefined;
  etherscanApiKey: string | undefined;
  walletConnectProjectId: string | undefined;
  sourcifyUrl: string | undefined;
  signaturesUrl: string | undefined;
  etherscanUrl: string | undefined;
}

function invalid(message: string): AmbitError {
  return new AmbitError("invalid-setting", message, 500);
}

/** Docker's env files keep the quotes that a shell would strip. */
export function settingText(name: string): string | undefined {
  const value = process.env[name]?.trim().replace(/^(["'])(.*)\1$/, "$2");
  return value || undefined;
}

function flag(name: string): boolean {
  const value = settingText(name)?.toLowerCase() ?? "0";
  if (["1", "true", "yes", "on"].includes(value)) return true;
  if (["0", "false", "no", "off"].includes(value)) return false;
  throw invalid(`${name} must be 1 or 0.`);
}

function checkedUrl(name: string, value: string): string {
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return value;
  throw invalid(`${name} holds something that is not an http:// or https:// URL.`);
}

function baseUrl(name: string): string | undefined {
  const value = settingText(name);
  return value && checkedUrl(name, value).replace(/\/+$/, "");
}

function path(name: string, fallback: string): string {
  // The server changes to its own folder, so the command that starts it passes on the user's.
  return resolve(
    /* turbopackIgnore: true */ process.env.AMBIT_STARTED_IN ?? "",
    settingText(name) ?? fallback,
  );
}

function wholeNumber(name: string, fallback: number, least: number): number {
  const value = settingText(name) ?? String(fallback);
  if (/^\d{1,4}$/.test(value) && Number(value) >= least) return Number(value);
  throw invalid(`${name} must be a whole number, from ${least} to 9999.`);
}

/** Never throws, since a wrong setting must be logged too. `getSettings` checks the value. */
export function isLogJson(): boolean {
  return settingText("AMBIT_LOG")?.toLowerCase() === "json";
}

/** Read at each call, so that one build serves any environment. */
export function getSettings(): Settings {
  const databaseUrl = settingText("DATABASE_URL");
  if (databaseUrl && !/^postgres(ql)?:\/\//i.test(databaseUrl))
    throw invalid("DATABASE_URL must begin with postgres://.");
  if (!/^(json|text)$/i.test(settingText("AMBIT_LOG") ?? "text"))
    throw invalid("AMBIT_LOG must be json or text.");
  const metricsToken = settingText("AMBIT_METRICS_TOKEN");
  if (metricsToken && !/^[!-~]{16,}$/.test(metricsToken))
    throw invalid("AMBIT_METRICS_TOKEN must be at least 16 ASCII characters, with no space.");
  const offline = flag("AMBIT_OFFLINE");
  return {
    offline,
    readOnly: flag("AMBIT_READ_ONLY"),
    demo: flag("AMBIT_DEMO"),
    dataDir: path("AMBIT_DATA_DIR", ".ambit"),
    databaseUrl,
    configPath: path("AMBIT_CONFIG", "ambit.config.json"),
    workSlots: wholeNumber("AMBIT_WORK_SLOTS", 3, 1),
    workQueue: wholeNumber("AMBIT_WORK_QUEUE", 32, 0),
    metricsToken,
    safeApiKey: settingText("SAFE_API_KEY"),
    etherscanApiKey: settingText("ETHERSCAN_API_KEY"),
    walletConnectProjectId: settingText("WALLETCONNECT_PROJECT_ID"),
    sourcifyUrl: baseUrl("AMBIT_SOURCIFY_URL") ?? (offline ? undefined : "https://sourcify.dev/server"),
    // An operator who runs their own Sourcify does not expect requests to the public one's database.
    signaturesUrl: offline
      ? undefined
      : (baseUrl("AMBIT_SIGNATURES_URL") ??
        (settingText("AMBIT_SOURCIFY_URL") ? undefined : "https://api.4byte.sourcify.dev")),
    etherscanUrl: baseUrl("AMBIT_ETHERSCAN_URL") ?? (offline ? undefined : "https://api.etherscan.io/v2/api"),
  };
}

/** In the order to try them. Empty when the chain cannot be reached. */
export function rpcEndpoints(chainId: number): string[] {
  const name = `AMBIT_RPC_${chainId}`;
  const configured = (settingText(name) ?? "").split(/[\s,]+/).filter(Boolean);
  if (configured.length > 0) return configured.map((url) => checkedUrl(name, url));
  return flag("AMBIT_OFFLINE") ? [] : [...(PUBLIC_ENDPOINTS[chainId] ?? [])];
}

/** The Blockscout instance to use as an index of the chain's logs, if any. */
export function blockscoutUrl(chainId: number): string | undefined {
  const name = `AMBIT_BLOCKSCOUT_${chainId}`;
  if (/^(0|false|no|off)$/i.test(settingText(name) ?? "")) return undefined;
  return baseUrl(name) ?? (flag("AMBIT_OFFLINE") ? undefined : PUBLIC_BLOCKSCOUTS[chainId]);
}

/** Who may show the console in a frame, as a Safe App. */
export function safeAppOrigins(): string[] {
  const name = "AMBIT_SAFE_APP_ORIGINS";
  const listed = (settingText(name) ?? "https://app.safe.global").split(/[\s,]+/);
  return listed
    .filter((url) => url !== "" && url !== "none")
    .map((url) => new URL(checkedUrl(name, url)).origin);
}

/** For one client. 0 means no limit. */
export function requestsPerMinute(): number {
  const value = settingText("AMBIT_RATE_LIMIT") ?? "1200";
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw invalid("AMBIT_RATE_LIMIT must be a whole number of requests a minute, or 0.");
}

function milliseconds(name: string): number | undefined {
  const value = settingText(name);
  if (value === undefined) return undefined;
  if (/^\d+(\.\d+)?$/.test(value) && Number(value) >= 0.1 && Number(value) <= 86_400)
    return Math.round(Number(value) * 1_000);
  throw invalid(`${name} must be a number of seconds, from 0.1 to 86400.`);
}

/** How often the watcher asks for new blocks, reads every contract again, and asks a Safe Transaction Service. */
export function watchPace(): { intervalMs: number; rereadMs: number; serviceMs: number | undefined } {
  return {
    intervalMs: milliseconds("AMBIT_WATCH_SECONDS") ?? 15_000,
    rereadMs: milliseconds("AMBIT_WATCH_REREAD_SECONDS") ?? 3_600_000,
    serviceMs: milliseconds("AMBIT_WATCH_SERVICE_SECONDS"),
  };
}

/** How many blocks must follow a change before it is announced. */
export function confirmationsOn(chainId: number): number {
  const name = `AMBIT_CONFIRMATIONS_${chainId}`;
  const value = settingText(name) ?? (isLocalChain(chainId) ? "0" : "3");
  if (/^\d{1,4}$/.test(value)) return Number(value);
  throw invalid(`${name} must be a whole number of blocks, up to 9999.`);
}

/** Whether the local EVM simulates where the node will not. The setting's name dates from when an anvil fork did that. */
export function hasLocalFallback(): boolean {
  return !/^(0|false|no|off)$/i.test(settingText("AMBIT_ANVIL") ?? "");
}

export function configuredSafeService(chainId: number): string | undefined {
  return baseUrl(`AMBIT_SAFE_SERVICE_${chainId}`);
}

export function configuredChainIds(): number[] {
  return Object.keys(process.env)
    .filter((name) => /^AMBIT_RPC_[1-9]\d{0,14}$/.test(name) && settingText(name))
    .map((name) => Number(name.slice("AMBIT_RPC_".length)))
    .sort((a, b) => a - b);
}

/** The configured chains first. */
export function availableChainIds(): number[] {
  const wellKnown = flag("AMBIT_OFFLINE") ? [] : KNOWN_CHAINS.map((chain) => chain.id);
  return [...new Set([...configuredChainIds(), ...wellKnown])];
}

/** Call before storing anything that a visitor sent. */
export function assertWritable(): void {
  if (getSettings().readOnly) throw new AmbitError("read-only", "This console is read-only.", 403);
}
