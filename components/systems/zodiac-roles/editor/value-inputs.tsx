import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { AbiParameter, Address } from "viem";
import { AddressInput } from "@/components/inputs/address-input";
import { AmountInput } from "@/components/inputs/amount-input";
import { SuggestInput, type Suggestion } from "@/components/inputs/suggest-input";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { AVATAR, type Rule } from "@/lib/systems/zodiac-roles/editor/rule";
import { keyText } from "@/lib/systems/zodiac-roles/keys";
import { useEditing } from "./context";

export interface RuleProps {
  rule: Rule;
  onChange(rule: Rule): void;
  /** This rule's key in `problems`. */
  path: string;
  /** The parameter's name, as in `params.tokenIn`. */
  name: string;
  param?: AbiParameter;
  /** The token in which an integer is denominated, if known. */
  token?: Address;
}

const AMOUNT_NAME = /amount|value|assets|shares|wad|limit|min|max|balance|price|^d[xy]$/i;
const BOOLEANS: Suggestion[] = [{ value: "true" }, { value: "false" }];

/** The inputs of a rule's own kind, without its parts. */
export function ValueInputs({ rule, onChange, path, name, param, token }: RuleProps): ReactNode {
  const { state, names, problems, isSubmitted, tokens } = useEditing();
  const { kind, values } = rule;

  function bind(index: number): { value: string; onChange(value: string): void; error?: string } {
    const value = values[index] ?? "";
    const set = (text: string): string[] =>
      Array.from({ length: Math.max(values.length, index + 1) }, (_, at) =>
        at === index ? text : (values[at] ?? ""),
      );
    return {
      value,
      onChange: (text) => onChange({ ...rule, values: set(text) }),
      error: value || isSubmitted ? problems[`${path}/${index}`] : undefined,
    };
  }

  function text(
    index: number,
    label: ReactNode,
    options: { help?: string; placeholder?: string; suggestions?: Suggestion[] } = {},
  ): ReactNode {
    const { error, ...input } = bind(index);
    return (
      <Labelled label={label} help={options.help} error={error}>
        {(control) => (
          <SuggestInput
            control={control}
            {...input}
            placeholder={options.placeholder}
            suggestions={options.suggestions}
          />
        )}
      </Labelled>
    );
  }

  function typed(index: number, type: string, position: string = ""): ReactNode {
    const label = <span className="sr-only">{`Value${position} of ${name}`}</span>;
    if (rule.raw)
      return text(index, label, {
        help: "ABI-encoded, since the stored value does not decode as this type.",
      });
    if (type === "address")
      return <AddressInput label={label} names={names} suggest={[AVATAR]} {...bind(index)} />;
    const unit = token && names.tokens[token];
    if (/^uint\d*$/.test(type) && !values[index]?.startsWith("0x"))
      return (
        <AmountInput
          label={label}
          tokens={unit ? [unit] : !param?.name || AMOUNT_NAME.test(param.name) ? tokens : []}
          preferToken={unit !== undefined}
          {...bind(index)}
        />
      );
    const isList = /\]$|^tuple/.test(type);
    return text(index, label, {
      placeholder: isList ? "[a, b]" : type.startsWith("bytes") ? "0x…" : undefined,
      suggestions: type === "bool" ? BOOLEANS : undefined,
    });
  }

  switch (kind) {
    case "equal":
      return typed(0, param?.type ?? "bytes");
    case "greater":
    case "less":
      return typed(0, "uint256");
    case "signedGreater":
    case "signedLess":
      return typed(0, "int256");
    case "oneOf":
    case "noneOf":
      return (
        <div className="space-y-1">
          {values.map((_, index) => (
            <div key={`${index}/${values.length}`} className="flex items-start gap-1">
              <div className="min-w-0 flex-1">{typed(index, param?.type ?? "bytes", ` ${index + 1}`)}</div>
              <Button
                small
                variant="quiet"
                className="mt-2"
                aria-label={`Remove value ${index + 1} of ${name}`}
                onClick={() => onChange({ ...rule, values: values.toSpliced(index, 1) })}
              >
                <X aria-hidden className="size-4" />
              </Button>
            </div>
          ))}
          <Button
            small
            aria-label={`Add a value for ${name}`}
            onClick={() => onChange({ ...rule, values: [...values, ""] })}
          >
            <Plus aria-hidden className="size-3.5" /> Add a value
          </Button>
        </div>
      );
    case "allowance":
    case "etherAllowance":
    case "callAllowance":
      return text(0, "Allowance", {
        suggestions: state.allowances.map(({ key }) => ({ value: keyText(key) })),
      });
    case "bitmask":
      return (
        <div className="grid gap-2 sm:grid-cols-[6rem_1fr_1fr]">
          {text(0, "From byte", { placeholder: "0" })}
          {text(1, "Mask", { placeholder: "0xffffffff", help: "Up to 15 bytes." })}
          {text(2, "Masked value", { placeholder: "0x…" })}
        </div>
      );
    case "custom":
      return (
        <div className="grid gap-2">
          <AddressInput label="Checker contract" names={names} {...bind(0)} />
          {text(1, "Extra bytes", { placeholder: "0x", help: "Up to 12 bytes, passed to the checker." })}
        </div>
      );
    case "call":
      return text(0, "Function", {
        placeholder: "transfer(address to, uint256 amount)",
        help: "A signature also fixes the selector. Types alone allow any function with these argument types.",
      });
    case "encoded":
      return text(0, "Types", { placeholder: "uint256 kind, uint256[] amounts" });
    default:
      return null;
  }
}
