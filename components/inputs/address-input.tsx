import type { ReactNode } from "react";
import type { Address } from "viem";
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
  const suggestions = [
    ...own.map(([key, text]) => ({ value: key.slice(prefix.length), label: `${text} (your label)` })),
    ...[...suggest, ...Object.keys(names.labels)].map((each) => ({
      value: each,
      label: names.labels[each as Address],
    })),
  ];
  const recognised = address && (
    <>
      This is <Account address={address} names={names} />. {help}
    </>
  );
  return (
    <Labelled label={label} help={recognised ?? help} error={error}>
      {(control) => (
        <SuggestInput
          control={control}
          value={value}
          onChange={onChange}
          suggestions={suggestions}
          placeholder="0x…"
        />
      )}
    </Labelled>
  );
}
