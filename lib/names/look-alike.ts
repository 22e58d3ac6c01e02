/** The digits that a shortened address shows, which are cheap to forge. */
export function outlineOf(address: string): string {
  return `${address.slice(-40, -36)}${address.slice(-4)}`.toLowerCase();
}
