/** Next calls this once, as a server starts. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === "nodejs") void (await import("@/lib/alerts/run")).runAlerts();
}
