import { Autocomplete } from "@base-ui/react/autocomplete";
import { type ReactNode, useState } from "react";
import { isHex } from "viem";
import type { Control } from "@/components/ui/labelled";
import { matchesSearch } from "@/components/ui/paging";
import { escapeControls } from "@/lib/model/format";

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

const MOST_SHOWN = 50;

/** Letter case matters in a name, but not in hex. */
function isSameValue(suggested: string, typed: string): boolean {
  return isHex(suggested) ? suggested.toLowerCase() === typed.toLowerCase() : suggested === typed;
}

/** Free text, with suggestions that are searched by their labels too. Only choosing one changes the text. */
export function SuggestInput({
  control,
  value,
  onChange,
  suggestions = [],
  placeholder,
}: SuggestInputProps): ReactNode {
  const [isWanted, setWanted] = useState(false);
  const distinct = [...new Map(suggestions.map((each) => [each.value, each])).values()];
  const matching = distinct.filter((each) => matchesSearch(`${each.label ?? ""} ${each.value}`, value));
  // A finished value needs no list, which would only cover the next field.
  const isFinished = distinct.some((each) => isSameValue(each.value, value.trim()));
  const shown = isFinished ? [] : matching.slice(0, MOST_SHOWN);
  return (
    <Autocomplete.Root
      items={shown}
      mode="none"
      itemToStringValue={(each: Suggestion) => each.value}
      value={value}
      onValueChange={(text, { reason }) => reason !== "escape-key" && onChange(text)}
      open={isWanted && shown.length > 0}
      onOpenChange={setWanted}
      openOnInputClick
    >
      <Autocomplete.Input
        {...control}
        onBlur={() => setWanted(false)}
        placeholder={placeholder}
        spellCheck={false}
        autoCapitalize="off"
        className="control hex"
      />
      <Autocomplete.Portal>
        <Autocomplete.Positioner sideOffset={4} className="z-50">
          <Autocomplete.Popup className="max-h-[min(18rem,var(--available-height))] w-(--anchor-width) overflow-y-auto rounded-md border border-edge bg-surface py-1 shadow-lg">
            <Autocomplete.List aria-label="Suggestions">
              {(each: Suggestion) => (
                <Autocomplete.Item
                  key={each.value}
                  value={each}
                  className="cursor-default px-2.5 py-1.5 data-highlighted:bg-accent-soft"
                >
                  {each.label && each.label !== each.value && (
                    <span className="block font-medium">{escapeControls(each.label)}</span>
                  )}
                  <span className="hex block text-xs">{escapeControls(each.value)}</span>
                </Autocomplete.Item>
              )}
            </Autocomplete.List>
            {!isFinished && matching.length > MOST_SHOWN && (
              <p className="px-2.5 py-1.5 text-xs text-muted">
                Type to find {matching.length - MOST_SHOWN} more.
              </p>
            )}
          </Autocomplete.Popup>
        </Autocomplete.Positioner>
      </Autocomplete.Portal>
    </Autocomplete.Root>
  );
}
