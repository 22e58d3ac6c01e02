import type { ReactNode } from "react";
import { AddressInput } from "@/components/inputs/address-input";
import { AmountInput } from "@/components/inputs/amount-input";
import { Checkbox } from "@/components/inputs/checkbox";
import { FunctionInput } from "@/components/inputs/function-input";
import type { InputProps } from "@/components/inputs/input-props";
import { ListInputField } from "@/components/inputs/list-input";
import { SignatureInput } from "@/components/inputs/signature-input";
import { SuggestInput } from "@/components/inputs/suggest-input";
import { SYSTEM_EDITORS } from "@/components/systems/editors";
import { Labelled } from "@/components/ui/labelled";
import { chainInfo } from "@/lib/config/chains";
import { roleInput } from "@/lib/kernel/fields";
import { plainText } from "@/lib/names/names";

function ChoiceInput({
  field: { label, help, choices = [] },
  value,
  onChange,
  error,
  names,
}: InputProps): ReactNode {
  const selected = choices.find((choice) => choice.value.toLowerCase() === value.toLowerCase());
  return (
    <Labelled label={label} help={help} error={error}>
      {(control) => (
        <select
          {...control}
          value={selected?.value ?? ""}
          onChange={(event) => onChange(event.target.value)}
          className="control"
        >
          <option value="">{choices.length > 0 ? "Choose…" : "Nothing to choose from"}</option>
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {plainText(choice.label, names)}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

function TextInput({ field, value, onChange, error, names }: InputProps): ReactNode {
  const { label, help, choices = [] } = field;
  const suggestions = choices.map((choice) => ({
    value: roleInput(field, choice.value, names),
    label: plainText(choice.label, names),
  }));
  return (
    <Labelled label={label} help={help} error={error}>
      {(control) => (
        <SuggestInput control={control} value={value} onChange={onChange} suggestions={suggestions} />
      )}
    </Labelled>
  );
}

export function FieldInput(props: InputProps): ReactNode {
  const { field, value, onChange, error, names, values } = props;
  const common = { label: field.label, help: field.help, value, onChange, error };
  const Editor = SYSTEM_EDITORS[field.kind];
  if (Editor) return <Editor {...props} />;
  switch (field.kind) {
    case "address":
      return (
        <AddressInput {...common} suggest={field.choices?.map((choice) => choice.value)} names={names} />
      );
    case "function":
      return <FunctionInput {...common} chainId={names.chainId} target={values.target ?? ""} />;
    case "amount": {
      const token =
        field.token === "native"
          ? chainInfo(names.chainId).currency
          : field.token && names.tokens[field.token];
      return <AmountInput {...common} tokens={token ? [token] : []} />;
    }
    case "list":
      return <ListInputField {...props} />;
    case "signature":
      return <SignatureInput {...props} />;
    case "choice":
      return <ChoiceInput {...props} />;
    case "checkbox":
      return (
        <Checkbox
          checked={value === "true"}
          onChange={(checked) => onChange(String(checked))}
          help={error ?? field.help}
        >
          {field.label}
        </Checkbox>
      );
    default:
      return <TextInput {...props} />;
  }
}
