import { alertDestinations } from "@/lib/config/alert-destinations";
import { watchPace } from "@/lib/config/settings";
import { deliverNext, dropExpiredDeliveries } from "./deliver";
import { watchChain, watchedChainIds } from "./watch/watch-chain";

const IDLE_MS = 1_000;
const CLEAN_UP_MS = 3_600_000;

/** Gives the pause before it runs again. */
export type Job = () => Promise<number>;

/** By name. Each chain and destination has its own, so that a slow one holds up no other. */
export function configuredJobs(): Map<string, Job> {
  const { intervalMs } = watchPace();
  const jobs = new Map<string, Job>([["clean-up", () => dropExpiredDeliveries().then(() => CLEAN_UP_MS)]]);
  for (const chainId of watchedChainIds())
    jobs.set(`chain ${chainId}`, () => watchChain(chainId).then(() => intervalMs));
  for (const destination of alertDestinations())
    jobs.set(destination.name, async () => (await deliverNext(destination)) ?? IDLE_MS);
  return jobs;
}
