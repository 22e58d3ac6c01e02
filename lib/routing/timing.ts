import type { ChainView } from "@/lib/chain/view";
import { readContract } from "@/lib/inspect/read-contract";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Call } from "@/lib/model/call";
import type { Hop, Route } from "./route";
import { wrap } from "./wrap";

/** Seconds allowed for a key to send its transaction, and for a Safe's owners to sign and execute theirs. */
const ALLOWED = { key: 3_600, safe: 3 * 86_400 };

/** The Unix time by which the calls should have reached the hop at `index`. */
function arrivalAt(view: ChainView, { as, hops }: Route, index: number): number {
  const waits = hops.slice(0, index).map((hop) => (hop.kind === "timelock" ? Number(hop.seconds) : 0));
  const toSend = as === "itself" && index === 0 ? ALLOWED.key : ALLOWED.safe;
  return waits.reduce((sum, wait) => sum + wait, view.block.timestamp + toSend);
}

/** Asks each timelock on the route how long these calls wait, from the sender outwards, since each wraps the last. */
export async function withTiming(view: ChainView, route: Route, calls: Call[]): Promise<Route> {
  const hops: Hop[] = [];
  let { caveat } = route;
  for (const [index, hop] of [...route.hops.entries()].reverse()) {
    if (hop.kind !== "timelock") {
      hops.unshift(hop);
      continue;
    }
    const found = systemsIn(await readContract(view, hop.acts)).find(
      ({ system }) => system.name === hop.system,
    );
    const {
      refusal,
      caveat: own,
      ...timing
    } = found?.system.timelock?.timing?.(found.state, {
      proposer: hop.by,
      calls: wrap(hops, calls).calls,
      arrivesBy: arrivalAt(view, route, index),
    }) ?? {};
    if (refusal) return { ...route, refusal };
    hops.unshift({ ...hop, ...timing });
    caveat = own ?? caveat;
  }
  return { ...route, hops, caveat };
}
