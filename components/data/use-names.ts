import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import type { AbiFunction, Address } from "viem";
import { idOf } from "@/components/paths";
import { ownKey } from "@/components/storage/own-key";
import { useOwnNames, withOwnFunctions } from "@/components/storage/own-names";
import { isWritable } from "@/lib/abi/selectors";
import type { CallableFunctions } from "@/lib/inspect/callable-functions";
import { withFileClaims } from "@/lib/names/claims";
import { mergeNames, type Names, noNames } from "@/lib/names/names";
import { referencesIn } from "@/lib/names/references";
import { fetchJson } from "./fetch-json";

const NONE: string[] = [];
const MOST_REFERENCES = 2_000;

/** The server's names, with the visitor's own ABIs filling the gaps. */
export function useWithOwnNames(names: Names): Names {
  const own = useOwnNames();
  return useMemo(() => withOwnFunctions(names, own), [names, own]);
}

/** Names for whatever `subject` mentions. Until they arrive, raw values are shown. */
export function useNames(
  chainId: number,
  subject: unknown,
  known?: Names,
  fileSignatures: string[] = NONE,
): Names {
  const { addresses, selectors } = referencesIn(subject);
  const request = {
    chainId,
    values: [...addresses].slice(0, MOST_REFERENCES),
    functions: [...selectors]
      .flatMap(([target, all]) => [...all].map((selector) => ({ target, selector })))
      .slice(0, MOST_REFERENCES),
  };
  const { data } = useQuery({
    queryKey: ["names", request],
    queryFn: () => fetchJson<Names>("/api/console/names", request),
    enabled: request.values.length > 0,
    placeholderData: keepPreviousData,
    staleTime: 60_000,
  });
  return useWithOwnNames(
    useMemo(
      () => withFileClaims(mergeNames(known ?? noNames(chainId), data ?? noNames(chainId)), fileSignatures),
      [chainId, known, data, fileSignatures],
    ),
  );
}

export interface Functions {
  functions: AbiFunction[];
  isLoading: boolean;
  problem?: string;
}

/** The functions that can be called on a contract, the visitor's own ABI included. */
export function useFunctions(chainId: number, address: Address | undefined): Functions {
  const own = useOwnNames();
  const { data, error, isLoading } = useQuery({
    queryKey: ["abi", chainId, address],
    queryFn: () => address && fetchJson<CallableFunctions>(`/api/console/abi/${idOf({ chainId, address })}`),
    enabled: address !== undefined,
    staleTime: 60_000,
  });
  const pasted = address ? Object.values(own.abis[ownKey(chainId, address)] ?? {}).filter(isWritable) : [];
  return {
    functions: [...(data?.functions ?? []), ...pasted],
    isLoading,
    problem: error?.message ?? data?.problem,
  };
}
