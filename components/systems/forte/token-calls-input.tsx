import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { fetchJson } from "@/components/data/fetch-json";
import type { InputProps } from "@/components/inputs/input-props";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { TokenCalls } from "@/lib/systems/forte/templates/token-calls";

/** Nothing to type: it fills itself from a simulation, in place of whatever a link or a draft brought. */
export function TokenCallsInput({ field, value, onChange, state, names }: InputProps): ReactNode {
  const request = { chainId: names.chainId, token: state.address };
  const { data, error } = useQuery({
    queryKey: ["forte-token", request],
    queryFn: () => fetchJson<TokenCalls>("/api/console/forte-token", request),
    retry: false,
  });
  const found = data && !error ? JSON.stringify(data) : "";
  useEffect(() => {
    if (value !== found) onChange(found);
  }, [value, found, onChange]);
  if (error) return <ErrorNotice title="The token's transfers could not be checked" error={error} />;
  return (
    <Notice tone="neutral" title={field.label}>
      {data ? (
        <>
          Both <code>transfer</code> and <code>transferFrom</code>: in a simulation, each asked the engine.
          Minting and burning are not covered.
        </>
      ) : (
        "Simulating the token's transfers…"
      )}
    </Notice>
  );
}
