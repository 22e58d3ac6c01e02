import { type UseQueryOptions, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { idOf, type Located } from "@/components/paths";
import type { AccountKind, ContractSnapshot, QueuePosition } from "@/lib/api/console";
import type { Call, Decimal } from "@/lib/model/call";
import type { PendingCalls } from "@/lib/model/pending-calls";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { Preview } from "@/lib/review/types";
import { fetchJson, fetchWithPartials } from "./fetch-json";

export function accountQuery(account: Located): UseQueryOptions<AccountKind> {
  return {
    queryKey: ["account", idOf(account)],
    queryFn: () => fetchJson(`/api/console/accounts/${idOf(account)}`),
  };
}

export function useQueuePosition(safe: Located, enabled: boolean): UseQueryResult<QueuePosition> {
  return useQuery({
    queryKey: ["queue", idOf(safe)],
    queryFn: () => fetchJson(`/api/console/queue/${idOf(safe)}`),
    enabled,
  });
}

/** The server answers with a partial history after a timeout, so the query is repeated until it is complete. */
export function whilePending({
  state,
}: {
  state: { data?: { gaps: { pending?: boolean }[] } };
}): number | false {
  return state.data?.gaps.some(({ pending }) => pending) ? 1_000 : false;
}

export function snapshotQuery(
  contract: Located,
  draft: PendingCalls | undefined,
): UseQueryOptions<ContractSnapshot> {
  const request = { chainId: contract.chainId, address: contract.address, draft };
  return {
    queryKey: ["state", request],
    queryFn: ({ signal }) => fetchJson<ContractSnapshot>("/api/console/state", request, signal),
    refetchInterval: whilePending,
  };
}

export function useSnapshot(
  contract: Located,
  draft: PendingCalls | undefined,
  enabled: boolean = true,
): UseQueryResult<ContractSnapshot> {
  return useQuery({ ...snapshotQuery(contract, draft), enabled });
}

export type PreviewRequest = { chainId: number; sender: Address } & (
  | { calls: Call[]; nonce?: Decimal; approved?: SafeTransaction[] }
  | { transaction: SafeTransaction; alone?: boolean }
);

/** Never shows the previous result while loading: a preview is valid only for its own request. */
export function usePreview(request: PreviewRequest | undefined): UseQueryResult<Preview> {
  return useQuery({
    queryKey: ["preview", request],
    queryFn: ({ signal, client, queryKey }) =>
      fetchWithPartials<Preview>("/api/console/preview", request, signal, (partial) => {
        // A repeated request keeps the whole review on the page until the new one is whole.
        if (!client.getQueryData(queryKey)) client.setQueryData(queryKey, partial);
      }),
    enabled: request !== undefined,
    refetchInterval: whilePending,
    gcTime: 0,
  });
}
