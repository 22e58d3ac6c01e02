import { type ReactNode, useState } from "react";
import { Labelled } from "@/components/ui/labelled";
import { amountToText, parseAmount } from "@/lib/abi/units";
import { escapeControls, groupDigits } from "@/lib/model/format";
import type { Token } from "@/lib/names/names";

interface AmountInputProps {
  label: ReactNode;
  help?: ReactNode;
  error?: string;
  /** The exact integer. Invalid input is kept with a "?" prefix, so that every parser rejects it. */
  value: string;
  onChange(value: string): void;
  /** The units to offer besides the smallest. */
  tokens: Token[];
  /** Whether to start in the first of `tokens`. Leave it off when the token is a guess. */
  preferToken?: boolean;
}

function textOf(value: string, decimals: number): string {
  return /^\d+$/.test(value) ? amountToText(value, decimals) : value.replace(/^\?/, "");
}

function read(text: string, decimals: number): { value: string; problem?: string } {
  try {
    return { value: parseAmount(text, decimals) };
  } catch (error) {
    return text.trim() === "" ? { value: "" } : { value: `?${text}`, problem: (error as Error).message };
  }
}

const unitKey = (token: Token): string => `${token.decimals} ${token.symbol}`;

export function AmountInput({
  label,
  help,
  error,
  value,
  onChange,
  tokens,
  preferToken = true,
}: AmountInputProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [typed, setTyped] = useState("");
  const units = new Map(tokens.map((token) => [unitKey(token), token]));
  const unit = chosen === undefined && preferToken ? tokens[0] : units.get(chosen ?? "");
  const decimals = unit?.decimals ?? 0;
  // `value` is the source of truth: when it or the unit changes from outside, the text is derived again.
  const text = read(typed, decimals).value === value ? typed : textOf(value, decimals);

  function change(nextText: string, nextUnit: Token | undefined): void {
    setTyped(nextText);
    setChosen(nextUnit ? unitKey(nextUnit) : "");
    onChange(read(nextText, nextUnit?.decimals ?? 0).value);
  }

  const exact = unit && /^\d+$/.test(value) ? `Exactly ${groupDigits(value)} of the smallest unit. ` : "";
  return (
    <Labelled
      label={label}
      help={
        exact || help ? (
          <>
            {exact}
            {help}
          </>
        ) : undefined
      }
      error={read(text, decimals).problem ?? error}
    >
      {(control) => (
        <div className="flex gap-1.5">
          <input
            {...control}
            value={text}
            onChange={(event) => change(event.target.value, unit)}
            inputMode="decimal"
            autoComplete="off"
            className="control tabular-nums"
          />
          {units.size > 0 && (
            <select
              aria-label="Unit"
              value={unit ? unitKey(unit) : ""}
              onChange={(event) => change(text, units.get(event.target.value))}
              className="control w-auto max-w-40 shrink-0"
            >
              {[...units].map(([key, token]) => (
                <option key={key} value={key}>
                  {escapeControls(token.symbol)}
                </option>
              ))}
              <option value="">smallest unit</option>
            </select>
          )}
        </div>
      )}
    </Labelled>
  );
}
