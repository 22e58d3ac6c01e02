import type { ReactNode } from "react";
import type { AbiFunction, Address } from "viem";
import { useNames } from "@/components/data/use-names";
import { Labelled } from "@/components/ui/labelled";
import { movesOwnToken, tokenOfAmount } from "@/lib/abi/amounts";
import { chainInfo } from "@/lib/config/chains";
import { type CallForm, toCallForm } from "@/lib/drafts/call-form";
import type { FormValues } from "@/lib/kernel/action";
import { addressSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { AddressInput } from "./address-input";
import { AmountInput } from "./amount-input";
import { Checkbox } from "./checkbox";
import { FunctionInput } from "./function-input";

interface CallFieldsProps {
  values: FormValues;
  onChange(changes: FormValues): void;
  /** `readCallForm(values)`. */
  form: CallForm;
  /** Show errors on empty fields too. */
  isSubmitted: boolean;
  names: Names;
}

/** The inputs for any call: by function and arguments, or as raw calldata. */
export function CallFields({
  values,
  onChange,
  form,
  isSubmitted,
  names: known,
}: CallFieldsProps): ReactNode {
  const addressIn = (name: string): Address | undefined => addressSchema.safeParse(values[name]).data;
  const names = useNames(known.chainId, Object.keys(values).map(addressIn), known);
  const bind = (name: string): { value: string; onChange(value: string): void; error?: string } => ({
    value: values[name] ?? "",
    onChange: (value) => onChange({ [name]: value }),
    error: isSubmitted || values[name] ? form.errors[name] : undefined,
  });

  function textArea(name: string, label: ReactNode, rows: number, help?: string): ReactNode {
    const { value, onChange: set, error } = bind(name);
    return (
      <Labelled key={name} label={label} error={error} help={help}>
        {(control) => (
          <textarea
            {...control}
            rows={rows}
            value={value}
            onChange={(event) => set(event.target.value)}
            spellCheck={false}
            className="control hex block"
          />
        )}
      </Labelled>
    );
  }

  function argumentFields(fn: AbiFunction): ReactNode {
    return fn.inputs.map((param, index) => {
      const name = `arg${index}`;
      const label = (
        <>
          {param.name || `Parameter ${index + 1}`}{" "}
          <span className="hex font-normal text-muted">{param.type}</span>
        </>
      );
      if (param.type === "address")
        return <AddressInput key={name} label={label} names={names} {...bind(name)} />;
      const unit = tokenOfAmount(
        fn.inputs,
        index,
        (at) => addressIn(`arg${at}`),
        movesOwnToken(fn) ? addressIn("to") : undefined,
      );
      const token = unit && names.tokens[unit];
      if (token) return <AmountInput key={name} label={label} tokens={[token]} {...bind(name)} />;
      const isList = /\]$|^tuple/.test(param.type);
      return textArea(
        name,
        label,
        isList ? 2 : 1,
        isList ? "In square brackets, separated by commas. Integers are in the smallest unit." : undefined,
      );
    });
  }

  const isRaw = values.raw === "true";
  const switchMode = (raw: boolean): void =>
    onChange({ ...(raw && form.call && toCallForm(form.call)), raw: String(raw) });
  return (
    <>
      <AddressInput label="To" names={names} {...bind("to")} />
      <Checkbox checked={isRaw} onChange={switchMode}>
        Enter raw calldata
      </Checkbox>
      {isRaw ? (
        textArea("data", "Calldata", 4)
      ) : (
        <FunctionInput
          label="Function"
          chainId={names.chainId}
          target={values.to ?? ""}
          {...bind("function")}
        />
      )}
      {form.fn && argumentFields(form.fn)}
      <AmountInput label="Value sent" tokens={[chainInfo(names.chainId).currency]} {...bind("value")} />
      <Checkbox
        checked={values.delegatecall === "true"}
        onChange={(checked) => onChange({ delegatecall: String(checked) })}
      >
        Delegatecall
      </Checkbox>
    </>
  );
}
