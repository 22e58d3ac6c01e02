/** Next calls this once, as a server starts. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    (await import("@/lib/monitoring/log")).captureConsole();
    (await import("@/lib/api/track-requests")).trackRequests();
    void (await import("@/lib/alerts/run")).runAlerts();
  }
}
