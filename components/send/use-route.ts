import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { type Address, keccak256, stringToBytes } from "viem";
import { useAccount } from "wagmi";
import { fetchJson } from "@/components/data/fetch-json";
import { whilePending } from "@/components/data/queries";
import { useSafeApp } from "@/components/safe-app/use-safe-app";
import { callsOfItems, type Draft, draftOfCalls, signaturesOf } from "@/lib/drafts/draft";
import { type Route, type Routes, routeKey } from "@/lib/routing/route";
import { type Approval, wrap } from "@/lib/routing/wrap";

export interface Routing {
  /** The Safe, when the console runs as a Safe App; otherwise the wallet's account. */
  connected?: Address;
  query: UseQueryResult<Routes>;
  route?: Route;
  choose(route: Route): void;
  /** The outermost calls. The browser encodes them, so that nothing that is signed comes from the server. */
  sent: Draft;
  approvals: Approval[];
}

export function useRoute(draft: Draft): Routing {
  const { chainId, sender, items } = draft;
  const app = useSafeApp();
  const wallet = useAccount();
  const connected = app?.chainId === chainId ? app.address : wallet.address;
  const [chosen, setChosen] = useState<string>();
  const request = { chainId, account: connected, sender, calls: callsOfItems(items) };
  const query = useQuery<Routes>({
    queryKey: ["routes", request],
    queryFn: ({ signal }) => fetchJson("/api/console/routes", request, signal),
    enabled: Boolean(connected && sender && items.length > 0),
    refetchInterval: whilePending,
  });
  const open = query.data?.routes.filter(({ refusal }) => !refusal);
  const route = open?.find((each) => routeKey(each) === chosen) ?? open?.[0];
  const wrapped = useMemo(() => {
    if (!route?.hops.length) return { sent: draft, approvals: [] };
    const salt = keccak256(stringToBytes(draft.items.map(({ id }) => id).join()));
    const { calls, approvals } = wrap(route.hops, callsOfItems(draft.items), salt);
    return {
      sent: draftOfCalls(draft.chainId, route.origin, draft.title, calls, signaturesOf(draft.items)),
      approvals,
    };
  }, [route, draft]);
  return { connected, query, route, choose: (next) => setChosen(routeKey(next)), ...wrapped };
}
