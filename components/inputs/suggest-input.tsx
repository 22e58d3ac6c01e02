import { type ReactNode, useId } from "react";
import type { Control } from "@/components/ui/labelled";

export interface Suggestion {
  value: string;
  label?: string;
}

interface SuggestInputProps {
  control: Control;
  value: string;
  onChange(value: string): void;
  suggestions?: Suggestion[];
  placeholder?: string;
}

const MOST_SUGGESTIONS = 500;

/** Free text, with the browser's own list of suggestions. */
export function SuggestInput({
  control,
  value,
  onChange,
  suggestions = [],
  placeholder,
}: SuggestInputProps): ReactNode {
  const listId = useId();
  const distinct = new Map(suggestions.slice(0, MOST_SUGGESTIONS).map((each) => [each.value, each.label]));
  return (
    <>
      <input
        {...control}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        list={distinct.size > 0 ? listId : undefined}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        className="control hex"
      />
      <datalist id={listId}>
        {[...distinct].map(([text, label]) => (
          <option key={text} value={text} label={label === text ? undefined : label} />
        ))}
      </datalist>
    </>
  );
}
