import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { fetchJson } from "@/components/data/fetch-json";
import { useDraft } from "@/components/storage/use-draft";
import type { CallResult, ViewCall } from "@/lib/chain/view";
import { pendingCallsOf } from "@/lib/drafts/draft";

/** Runs view calls on the state after the current batch. Never shows a stale result while new calls load. */
export function useCalls(chainId: number, calls: ViewCall[]): UseQueryResult<CallResult[]> {
  const { draft } = useDraft(chainId);
  const edited = new URLSearchParams(location.search).get("item");
  const request = {
    chainId,
    calls,
    draft:
      draft &&
      pendingCallsOf(
        draft,
        draft.items.find(({ id }) => id === edited),
      ),
  };
  return useQuery({
    queryKey: ["calls", request],
    queryFn: ({ signal }) => fetchJson<CallResult[]>("/api/console/calls", request, signal),
    enabled: calls.length > 0 && draft !== undefined,
    gcTime: 0,
  });
}
