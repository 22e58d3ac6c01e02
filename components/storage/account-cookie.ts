import type { Address } from "viem";

/** Lets the overview, which has no wallet code, put the connected account's proposals first. */
export const ACCOUNT_COOKIE = "ambit.account";

const KEPT_SECONDS = 30 * 86_400;

export function rememberAccount(address: Address | undefined): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a console on a LAN may lack
  document.cookie = `${ACCOUNT_COOKIE}=${address ?? ""}; Path=/; Max-Age=${address ? KEPT_SECONDS : 0}; SameSite=Lax`;
}
