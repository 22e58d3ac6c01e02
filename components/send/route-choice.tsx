import type { ReactNode } from "react";
import { useNames } from "@/components/data/use-names";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { Draft } from "@/lib/drafts/draft";
import { account, say } from "@/lib/model/sentence";
import { routeInWords, routeKey } from "@/lib/routing/route";
import type { Routing } from "./use-route";

export function RouteChoice({
  draft: { chainId, sender },
  routing,
}: {
  draft: Draft;
  routing: Routing;
}): ReactNode {
  const { query, route: chosen, choose } = routing;
  const { routes = [], holders = [], gaps = [] } = query.data ?? {};
  const names = useNames(chainId, [
    sender,
    routes.map((route) => [routeInWords(route), route.refusal, route.caveat]),
    holders,
  ]);
  if (query.isLoading) return <Loading>Looking for routes</Loading>;
  if (!query.data || !sender)
    return <ErrorNotice title="The routes could not be worked out" error={query.error} />;
  return (
    <>
      {routes.length > 0 && (
        <fieldset className="min-w-0 space-y-2">
          <legend className="mb-1 font-medium">Route</legend>
          {routes.map((route) => (
            <label key={routeKey(route)} className="flex items-start gap-2">
              <input
                type="radio"
                name="route"
                checked={route === chosen}
                disabled={route.refusal !== undefined}
                onChange={() => choose(route)}
                className="mt-0.5 size-4 shrink-0 accent-accent"
              />
              <span className="min-w-0">
                <Words sentence={routeInWords(route)} names={names} />
                {(route.refusal ?? route.caveat) && (
                  <span className={`block text-xs ${route.refusal ? "text-bad" : "text-muted"}`}>
                    <Words sentence={route.refusal ?? route.caveat ?? []} names={names} />
                  </span>
                )}
              </span>
            </label>
          ))}
        </fieldset>
      )}
      {!chosen && (
        <Notice tone="warn" title="The connected account has no route for this batch">
          {holders.length > 0 && (
            <Words sentence={say`These can act for ${account(sender)}:`} names={names} />
          )}
          <ul className="list-disc pl-4">
            {holders.map((holder) => (
              <li key={JSON.stringify(holder)}>
                <Words sentence={holder} names={names} />
              </li>
            ))}
          </ul>
          Share the batch with whoever can send it, or export it as a file.
        </Notice>
      )}
      <Gaps gaps={gaps} subject="This list of routes" />
    </>
  );
}
