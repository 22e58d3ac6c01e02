import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { useNames } from "@/components/data/use-names";
import { useOwnNames } from "@/components/storage/own-names";
import { Account } from "@/components/text/account";
import { Labelled } from "@/components/ui/labelled";
import { addressSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { SuggestInput } from "./suggest-input";

interface AddressInputProps {
  label: ReactNode;
  help?: ReactNode;
  error?: string;
  value: string;
  onChange(value: string): void;
  /** Offered before the other known addresses. */
  suggest?: string[];
  names: Names;
}

const ENS_NAME = /^\S{1,250}\.[a-z]{3,}$/i;

export function AddressInput({
  label,
  help,
  error,
  value,
  onChange,
  suggest = [],
  names: known,
}: AddressInputProps): ReactNode {
  const address = addressSchema.safeParse(value).data;
  const names = useNames(known.chainId, address, known);
  const prefix = `${names.chainId}:`;
  const own = Object.entries(useOwnNames().labels).filter(([key]) => key.startsWith(prefix));
  const name = value.trim();
  const ens = useQuery({
    queryKey: ["ens", names.chainId, name],
    queryFn: () =>
      fetchJson<{ address: Address | null }>("/api/console/ens", { chainId: names.chainId, name }),
    enabled: ENS_NAME.test(name),
  });
  const ensProblem =
    ens.error?.message ??
    (ens.data?.address === null ? "This chain holds no ENS address for that name." : undefined);
  const suggestions = [
    ...own.map(([key, text]) => ({ value: key.slice(prefix.length), label: `${text} (your label)` })),
    ...[...suggest, ...Object.keys(names.labels)].map((each) => ({
      value: each,
      label: names.labels[each as Address],
    })),
    // Only offered: the address is what is signed, so the person must see and choose it.
    ...(ens.data?.address ? [{ value: ens.data.address, label: `${name} (ENS)` }] : []),
  ];
  const recognised = address && (
    <>
      This is <Account address={address} names={names} />. {help}
    </>
  );
  return (
    <Labelled label={label} help={recognised ?? help} error={ensProblem ?? error}>
      {(control) => (
        <SuggestInput
          control={control}
          value={value}
          onChange={onChange}
          suggestions={suggestions}
          placeholder="0x…, a label or an ENS name"
        />
      )}
    </Labelled>
  );
}
