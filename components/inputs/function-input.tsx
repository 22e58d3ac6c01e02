import type { ReactNode } from "react";
import { useFunctions } from "@/components/data/use-names";
import { Labelled } from "@/components/ui/labelled";
import { signatureOf } from "@/lib/abi/signature";
import { plural } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { SuggestInput } from "./suggest-input";

interface FunctionInputProps {
  label: string;
  help?: string;
  error?: string;
  chainId: number;
  /** The contract's address, as typed. */
  target: string;
  value: string;
  onChange(value: string): void;
}

export function FunctionInput({
  label,
  help = "",
  error,
  chainId,
  target,
  value,
  onChange,
}: FunctionInputProps): ReactNode {
  const address = addressSchema.safeParse(target).data;
  const { functions, isLoading, problem } = useFunctions(chainId, address);
  const known =
    functions.length > 0
      ? `${plural(functions.length, "function")} known.`
      : (problem ?? "No ABI is known for this contract.");
  return (
    <Labelled label={label} help={address && !isLoading ? `${known} ${help}` : help} error={error}>
      {(control) => (
        <SuggestInput
          control={control}
          value={value}
          onChange={onChange}
          suggestions={functions.map((fn) => ({ value: signatureOf(fn) }))}
          placeholder="name(type name, …)"
        />
      )}
    </Labelled>
  );
}
