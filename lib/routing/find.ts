import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { multisigIn } from "@/lib/inspect/powers";
import type { Call } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { plural } from "@/lib/model/format";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { queueFor } from "@/lib/safe/queue";
import { estimateSafeTxGas } from "@/lib/safe/safe-tx-gas";
import { findSystem } from "@/lib/systems/registry";
import { HopFinder } from "./hops";
import { withQueueNonces } from "./queue-nonces";
import { chainOf, type Hop, type Route, type Routes, stepsOf } from "./route";
import { withTiming } from "./timing";
import { callsForModifiers, ownerTransaction, wrap } from "./wrap";

const LIMITS = { hops: 4, paths: 2_000, routes: 20, holders: 20 };

async function orGap<Answer>(work: Promise<Answer>, part: string, gaps: Gap[]): Promise<Answer | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    gaps.push({ part, reason: error.message });
    return undefined;
  }
}

/** Breadth first from the sender outwards, so that the shortest routes come first. */
async function search(
  finder: HopFinder,
  chainId: number,
  connected: Address,
  sender: Address,
): Promise<Route[]> {
  const routes: Route[] = [];
  const delegated = new Map<Address, boolean>();
  const paths: Hop[][] = [[]];
  for (const hops of paths) {
    const origin = hops[0]?.by ?? sender;
    if (origin === connected) {
      routes.push({ origin, as: "itself", hops });
      continue;
    }
    const ways = await finder.hopsTo(origin);
    const owners = ways.filter(({ kind }) => kind === "owner").map(({ by }) => by);
    const signsItself = !multisigIn(await finder.read(connected));
    if (signsItself && owners.includes(connected)) routes.push({ origin, as: "owner", hops });
    else if (signsItself && owners.length > 0) {
      if (!delegated.has(origin)) {
        const delegates = await orGap(
          queueFor(chainId).delegates(origin, connected),
          `the delegates of ${origin}`,
          finder.gaps,
        );
        delegated.set(origin, Boolean(delegates?.length));
      }
      if (delegated.get(origin)) routes.push({ origin, as: "delegate", hops });
    }
    const passed = [sender, ...hops.map(({ by }) => by)];
    // An EOA that owns the Safe proposes to it, which is the route above.
    const onward = ways.filter(
      ({ kind, by }) => !passed.includes(by) && !(kind === "owner" && by === connected && signsItself),
    );
    if (onward.length > 0 && (hops.length === LIMITS.hops || paths.length + onward.length > LIMITS.paths))
      finder.gaps.push({
        part: "longer routes",
        reason: `Routes are followed for ${LIMITS.hops} accounts, and ${LIMITS.paths} in all.`,
      });
    else paths.push(...onward.map((hop) => [hop, ...hops]));
  }
  return routes;
}

/** The route with its timing, or with the reason why the calls cannot be wrapped for it. */
async function wrappable(view: ChainView, route: Route, calls: Call[]): Promise<Route> {
  try {
    const timed = await withTiming(view, route, calls);
    if (!timed.refusal) wrap(timed.hops, calls);
    return timed;
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return { ...route, refusal: [error.message] };
  }
}

/** Asks each timelock and modifier on the route whether it would allow the calls, before anything is simulated. */
async function checkRoute(view: ChainView, found: Route, calls: Call[]): Promise<Route> {
  const route = await wrappable(view, found, calls);
  if (route.refusal) return route;
  let { caveat } = route;
  for (const [index, hop] of route.hops.entries()) {
    if (hop.kind !== "module") continue;
    const carried = callsForModifiers(hop, wrap(route.hops.slice(index + 1), calls).calls);
    for (const [place, step] of hop.steps.entries()) {
      const previous = hop.steps[place - 1];
      const checked = await findSystem(step.system)?.modifier?.check?.(view, {
        step,
        caller: previous?.address ?? hop.by,
        previous,
        following: hop.steps.slice(place + 1),
        calls: carried,
      });
      if (checked?.refusal) return { ...route, refusal: checked.refusal };
      caveat = checked?.caveat ?? caveat;
    }
    if (carried.length > 1)
      caveat ??= say`Its modifiers share no unwrapper for a MultiSend, so each call is sent separately.`;
  }
  return { ...route, caveat };
}

/** Works from the sender outwards, since each Safe's transaction wraps the previous one. */
async function withSafeTxGas(view: ChainView, route: Route, calls: Call[]): Promise<Route> {
  if (route.refusal) return route;
  const hops: Hop[] = [];
  for (const hop of route.hops.toReversed()) {
    if (hop.kind === "owner") {
      const transaction = ownerTransaction(hop, wrap(hops, calls).calls);
      hops.unshift({ ...hop, safeTxGas: await estimateSafeTxGas(view, hop.safe, transaction) });
    } else hops.unshift(hop);
  }
  return { ...route, hops };
}

function holdersOf(hops: Hop[]): Sentence[] {
  const owners = hops.filter((hop) => hop.kind === "owner");
  const others = hops
    .filter(({ kind }) => kind !== "owner")
    .map((hop) => chainOf([[account(hop.by)], ...stepsOf(hop)]));
  const signers = owners[0]
    ? [say`${owners[0].safe.threshold} of its owners: ${listOf(owners.map(({ by }) => account(by)))}`]
    : [];
  const more =
    others.length > LIMITS.holders ? [say`${plural(others.length - LIMITS.holders, "other")}`] : [];
  return [...signers, ...others.slice(0, LIMITS.holders), ...more];
}

/** The ways in which `connected` can get `sender` to send `calls`. The open ones come first. */
export async function findRoutes(
  view: ChainView,
  connected: Address,
  sender: Address,
  calls: Call[],
): Promise<Routes> {
  const finder = new HopFinder(view);
  const found = await search(finder, view.chainId, connected, sender);
  const checked = await Promise.all(
    found.slice(0, LIMITS.routes).map(async (route) => {
      const queued =
        (await orGap(withQueueNonces(view, route), "the queues on a route", finder.gaps)) ?? route;
      return withSafeTxGas(view, await checkRoute(view, queued, calls), calls);
    }),
  );
  if (found.length > LIMITS.routes)
    finder.gaps.push({ part: "further routes", reason: `The shortest ${LIMITS.routes} are shown.` });
  const rank = ({ refusal, caveat }: Route): number => (refusal ? 2 : caveat ? 1 : 0);
  return {
    routes: checked.sort((left, right) => rank(left) - rank(right)),
    holders: holdersOf(await finder.hopsTo(sender)),
    gaps: [...new Map(finder.gaps.map((gap) => [gap.part + gap.reason, gap])).values()],
  };
}
