import { getSettings, safeAppOrigins } from "@/lib/config/settings";

const WALLETCONNECT = [
  "walletconnect.com",
  "walletconnect.org",
  "web3modal.org",
  "web3modal.com",
  "reown.com",
].flatMap((host) => [`https://*.${host}`, `wss://*.${host}`]);

/** Only scripts with the request's nonce run. Styles may be inline, which the wallet list and the rule editor need. */
export function contentSecurityPolicy(nonce: string): string {
  const { offline, walletConnectProjectId } = getSettings();
  const wallets = walletConnectProjectId && !offline ? WALLETCONNECT : [];
  const directives = {
    "default-src": ["'self'"],
    "script-src": [
      `'nonce-${nonce}'`,
      "'strict-dynamic'",
      ...(process.env.NODE_ENV === "development" ? ["'unsafe-eval'"] : []),
    ],
    "style-src": ["'self'", "'unsafe-inline'"],
    "img-src": ["'self'", "data:", "blob:", ...wallets],
    "font-src": ["'self'", "data:"],
    "connect-src": ["'self'", ...wallets],
    "frame-src": wallets,
    "object-src": [],
    "base-uri": [],
    "form-action": ["'self'"],
    "frame-ancestors": safeAppOrigins(),
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources.join(" ") || "'none'"}`)
    .join("; ");
}
