import type { ReactNode } from "react";
import type { Address } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { NoEffect } from "@/components/facts/fact";
import { Words } from "@/components/text/words";
import { Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { listOf, say } from "@/lib/model/sentence";
import { rolesHeldBy } from "@/lib/systems/zodiac-roles/actions/members";
import { defaultRoleProblem } from "@/lib/systems/zodiac-roles/facts";
import { keyPhrase } from "@/lib/systems/zodiac-roles/keys";
import type { Role, RolesState } from "@/lib/systems/zodiac-roles/state";
import { DISABLED_MEMBER } from "@/lib/systems/zodiac-roles/words";
import type { ViewProps } from "../types";

/** One role's members, or else every account that the modifier knows. */
export async function memberList(
  { state, view, reading, query }: ViewProps<RolesState>,
  role?: Role,
): Promise<ReactNode> {
  const everyone = [
    ...state.roles.flatMap(({ members }) => members),
    ...state.modules,
    ...(Object.keys(state.defaultRoles) as Address[]),
  ];
  const paged = pageOf(role?.members ?? [...new Set(everyone)], query, 50, "members");
  const noRole = reading.gaps.length > 0 ? "Its roles could not be read" : "Holds no role";
  const names = await resolveNames(view, paged.items);
  return (
    <>
      <Rows empty="No members found.">
        {paged.items.map((member) => {
          const isEnabled = state.modules.includes(member);
          const held = rolesHeldBy(state, member).map(keyPhrase);
          const byDefault = state.defaultRoles[member];
          const isMisfit = byDefault && isEnabled && defaultRoleProblem(state, member, byDefault);
          const defaultNote = byDefault
            ? say`; default role ${keyPhrase(byDefault)}${isMisfit ? ", which has no effect without membership" : ""}`
            : "";
          const remove = role && (
            <FormLink
              contract={reading}
              system="zodiac-roles"
              action="remove-member"
              values={{ role: role.key, account: member }}
              quiet
            >
              Remove
            </FormLink>
          );
          return (
            <Row
              key={member}
              aside={
                <>
                  <FormLink
                    contract={reading}
                    system="zodiac-roles"
                    action={isEnabled ? "disable-member" : "enable-member"}
                    values={{ account: member }}
                    quiet
                  >
                    {isEnabled ? "Disable" : "Enable"}
                  </FormLink>
                  {remove}
                </>
              }
            >
              <Holder address={member} view={view} names={names} />
              <p className="mt-0.5 text-xs text-muted">
                <Words
                  sentence={say`${held.length > 0 ? say`Holds ${listOf(held)}` : noRole}${defaultNote}`}
                  names={names}
                />
              </p>
              {!isEnabled && <NoEffect reason={DISABLED_MEMBER} />}
            </Row>
          );
        })}
      </Rows>
      <Pager paged={paged} query={query} />
    </>
  );
}
