import { resolve } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import { KNOWN_CHAINS } from "./chains";
import { PUBLIC_BLOCKSCOUTS, PUBLIC_ENDPOINTS } from "./public-endpoints";

/** Holds keys: never pass it whole to the browser. */
export interface Settings {
  offline: boolean;
  readOnly: boolean;
  demo: boolean;
  dataDir: string;
  databaseUrl: string | undefined;
  configPath: string;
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
function text(name: string): string | undefined {
  const value = process.env[name]?.trim().replace(/^(["'])(.*)\1$/, "$2");
  return value || undefined;
}

function flag(name: string): boolean {
  const value = text(name)?.toLowerCase() ?? "0";
  if (["1", "true", "yes", "on"].includes(value)) return true;
  if (["0", "false", "no", "off"].includes(value)) return false;
  throw invalid(`${name} must be 1 or 0.`);
}

function checkedUrl(name: string, value: string): string {
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return value;
  throw invalid(`${name} holds something that is not an http:// or https:// URL.`);
}

function baseUrl(name: string): string | undefined {
  const value = text(name);
  return value && checkedUrl(name, value).replace(/\/+$/, "");
}

function path(name: string, fallback: string): string {
  return resolve(/* turbopackIgnore: true */ text(name) ?? fallback);
}

/** Read at each call, so that one build serves any environment. */
export function getSettings(): Settings {
  const databaseUrl = text("DATABASE_URL");
  if (databaseUrl && !/^postgres(ql)?:\/\//i.test(databaseUrl))
    throw invalid("DATABASE_URL must begin with postgres://.");
  const offline = flag("AMBIT_OFFLINE");
  return {
    offline,
    readOnly: flag("AMBIT_READ_ONLY"),
    demo: flag("AMBIT_DEMO"),
    dataDir: path("AMBIT_DATA_DIR", ".ambit"),
    databaseUrl,
    configPath: path("AMBIT_CONFIG", "ambit.config.json"),
    safeApiKey: text("SAFE_API_KEY"),
    etherscanApiKey: text("ETHERSCAN_API_KEY"),
    walletConnectProjectId: text("WALLETCONNECT_PROJECT_ID"),
    sourcifyUrl: baseUrl("AMBIT_SOURCIFY_URL") ?? (offline ? undefined : "https://sourcify.dev/server"),
    // An operator who runs their own Sourcify does not expect requests to the public one's database.
    signaturesUrl: offline
      ? undefined
      : (baseUrl("AMBIT_SIGNATURES_URL") ??
        (text("AMBIT_SOURCIFY_URL") ? undefined : "https://api.4byte.sourcify.dev")),
    etherscanUrl: baseUrl("AMBIT_ETHERSCAN_URL") ?? (offline ? undefined : "https://api.etherscan.io/v2/api"),
  };
}

/** In the order to try them. Empty when the chain cannot be reached. */
export function rpcEndpoints(chainId: number): string[] {
  const name = `AMBIT_RPC_${chainId}`;
  const configured = (text(name) ?? "").split(/[\s,]+/).filter(Boolean);
  if (configured.length > 0) return configured.map((url) => checkedUrl(name, url));
  return flag("AMBIT_OFFLINE") ? [] : [...(PUBLIC_ENDPOINTS[chainId] ?? [])];
}

/** The Blockscout instance to use as an index of the chain's logs, if any. */
export function blockscoutUrl(chainId: number): string | undefined {
  const name = `AMBIT_BLOCKSCOUT_${chainId}`;
  if (/^(0|false|no|off)$/i.test(text(name) ?? "")) return undefined;
  return baseUrl(name) ?? (flag("AMBIT_OFFLINE") ? undefined : PUBLIC_BLOCKSCOUTS[chainId]);
}

/** Who may show the console in a frame, as a Safe App. */
export function safeAppOrigins(): string[] {
  const name = "AMBIT_SAFE_APP_ORIGINS";
  const listed = (text(name) ?? "https://app.safe.global").split(/[\s,]+/);
  return listed
    .filter((url) => url !== "" && url !== "none")
    .map((url) => new URL(checkedUrl(name, url)).origin);
}

/** For one client. 0 means no limit. */
export function requestsPerMinute(): number {
  const value = text("AMBIT_RATE_LIMIT") ?? "1200";
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw invalid("AMBIT_RATE_LIMIT must be a whole number of requests a minute, or 0.");
}

/** Whether the local EVM simulates where the node will not. The setting's name dates from when an anvil fork did that. */
export function hasLocalFallback(): boolean {
  return !/^(0|false|no|off)$/i.test(text("AMBIT_ANVIL") ?? "");
}

export function configuredSafeService(chainId: number): string | undefined {
  return baseUrl(`AMBIT_SAFE_SERVICE_${chainId}`);
}

export function configuredChainIds(): number[] {
  return Object.keys(process.env)
    .filter((name) => /^AMBIT_RPC_[1-9]\d{0,14}$/.test(name) && text(name))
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
