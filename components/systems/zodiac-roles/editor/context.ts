import { createContext, use } from "react";
import type { Address } from "viem";
import type { Names, Token } from "@/lib/names/names";
import type { Problems } from "@/lib/systems/zodiac-roles/editor/encode";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";

/** What every rule of one editor needs. */
export interface Editing {
  state: RolesState;
  names: Names;
  problems: Problems;
  /** Show problems on fields that are still empty too. */
  isSubmitted: boolean;
  /** The target, when it is the token in which the function's amount is denominated. */
  ownToken?: Address;
  /** Every token that the condition mentions, as units to choose from. */
  tokens: Token[];
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("A rule can be edited only inside a condition editor.");
  return editing;
}
