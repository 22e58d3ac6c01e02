import { useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { idOf } from "@/components/paths";
import type { FunctionTable } from "@/lib/functions/types";
import { spellForForm } from "@/lib/functions/words";
import type { Authority } from "@/lib/kernel/action";
import { listOf, say } from "@/lib/model/sentence";

/** Who may send a guarded function, spelled as `spellForForm` spells it. */
export function useCallers(
  chainId: number,
  address: Address | undefined,
  spelled: string | undefined,
): { authority: Authority | undefined; isLoading: boolean } {
  const id = address && idOf({ chainId, address });
  const { data, isLoading } = useQuery({
    queryKey: ["functions", id],
    queryFn: () => fetchJson<FunctionTable>(`/api/console/functions/${id}`),
    enabled: id !== undefined && spelled !== undefined,
  });
  const fn = data?.functions.find((each) => spellForForm(each) === spelled && each.callers.length > 0);
  const authority = fn && {
    accounts: fn.callers.map(({ account }) => account),
    who: say`an account that ${listOf(
      fn.guards.map(({ text }) => text),
      "or",
    )}`,
  };
  return { authority: fn?.access === "guarded" ? authority : undefined, isLoading };
}
