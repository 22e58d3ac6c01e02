import type { Address } from "viem";
import type { Action, FormValues } from "@/lib/kernel/action";
import type { Reading } from "@/lib/kernel/reading";
import type { ContractState } from "@/lib/kernel/system";
import type { Fact } from "@/lib/model/fact";
import type { FormLink } from "@/lib/model/finding";
import { reachIn } from "./powers";
import { systemsIn } from "./system-hooks";

type Ask = (action: Action<ContractState>, state: ContractState, fact: Fact) => FormValues[] | undefined;

/**
 * The prefilled forms that `ask` returns for these facts. Those that could remove the sender's own authority
 * come last.
 */
function formsFor(reading: Reading, facts: Fact[], ask: Ask): FormLink[] {
  const reachOf = reachIn(reading);
  const rank = (fact: Fact): number =>
    fact.kind === "member" ? Number(reachOf(fact) === "full") : 2 + Number(reachOf(fact) === "signer");
  // Systems list admin roles before the roles that they administer, and transfers of ownership last.
  const forms = systemsIn(reading).flatMap(({ system, state }) =>
    system.actions
      .filter((action) => action.available?.(state) !== false)
      .flatMap((action) =>
        facts
          .filter((fact) => fact.system === system.name)
          .reverse()
          .flatMap((fact) =>
            (ask(action, state, fact) ?? []).map((values) => ({
              rank: rank(fact),
              form: { system: system.name, action: action.id, values },
            })),
          ),
      ),
  );
  const ordered = forms.sort((left, right) => left.rank - right.rank).map(({ form }) => form);
  return [...new Map(ordered.map((form) => [JSON.stringify(form), form])).values()];
}

/** The forms that grant `account` the same roles and powers as these facts. */
export function grantForms(reading: Reading, facts: Fact[], account: Address): FormLink[] {
  return formsFor(reading, facts, (action, state, fact) => action.grants?.(fact, account, state));
}

/** The forms that revoke these facts. A power that can only be transferred goes to `successor`. */
export function revokeForms(reading: Reading, facts: Fact[], successor?: Address): FormLink[] {
  return formsFor(reading, facts, (action, state, fact) => action.revokes?.(fact, successor, state));
}
