import type { ChainView } from "@/lib/chain/view";
import { approvedBy } from "@/lib/safe/awaited";
import { readSafeInfo } from "@/lib/safe/info";
import { firstFreeNonce } from "@/lib/safe/nonces";
import { queueFor } from "@/lib/safe/queue";
import type { Hop, Route } from "./route";

const needsApproval = (hop: Hop): hop is Hop & { kind: "owner" } =>
  hop.kind === "owner" && hop.safe.threshold > 1;

/**
 * Gives a free nonce to each Safe on the route whose transaction is approved by hash. A nonce is also taken
 * when a proposal earlier on the route is waiting to approve a transaction that has it.
 */
export async function withQueueNonces(view: ChainView, route: Route): Promise<Route> {
  if (!route.hops.some(needsApproval)) return route;
  const queue = queueFor(view.chainId);
  const earlier = (await readSafeInfo(view, route.origin)) ? await queue.pending(route.origin) : [];
  const hops: Hop[] = [];
  for (const hop of route.hops) {
    if (!needsApproval(hop)) {
      hops.push(hop);
      continue;
    }
    const taken = [...(await queue.pending(hop.acts)), ...(await approvedBy(queue, earlier, hop.acts))];
    earlier.push(...taken);
    hops.push({ ...hop, nonce: firstFreeNonce(hop.safe, taken) });
  }
  return { ...route, hops };
}
