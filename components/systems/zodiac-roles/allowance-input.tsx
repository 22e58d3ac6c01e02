import type { ReactNode } from "react";
import { AmountInput } from "@/components/inputs/amount-input";
import type { InputProps } from "@/components/inputs/input-props";
import { Words } from "@/components/text/words";
import { chainInfo } from "@/lib/config/chains";
import { findAllowance, typedKey } from "@/lib/systems/zodiac-roles/actions/settings";
import { allowanceUnits } from "@/lib/systems/zodiac-roles/allowance-units";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import { describeAllowance, nextRefillNote } from "@/lib/systems/zodiac-roles/words";

/** An amount in the units of the form's allowance. The balance field also shows the allowance's current state. */
export function AllowanceInput({ field, values, state, names, ...input }: InputProps): ReactNode {
  const roles = state as RolesState;
  const key = typedKey(values.key);
  const unit = key && allowanceUnits(roles, names).get(key);
  const token =
    unit === "native" ? chainInfo(names.chainId).currency : unit && unit !== "calls" && names.tokens[unit];
  const current = field.kind === "allowance-balance" && findAllowance(roles, key);
  return (
    <>
      {current && (
        <p className="mb-3 rounded-md bg-sunken px-3 py-2">
          <Words
            sentence={[
              ...describeAllowance(current, roles.now, unit),
              ". ",
              ...nextRefillNote(current, roles.now),
            ]}
            names={names}
          />
        </p>
      )}
      <AmountInput {...input} label={field.label} help={field.help} tokens={token ? [token] : []} />
    </>
  );
}
