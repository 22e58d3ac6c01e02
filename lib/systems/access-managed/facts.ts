import type { Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, functionOf, listOf, type Sentence, say } from "@/lib/model/sentence";
import { ADMIN_ROLE, memberFact, PUBLIC_ROLE, roleWords } from "../access-manager";
import type { ManagedState } from "./read";

function selectorsOf({ target }: ManagedState, role: Decimal): Hex[] {
  return (target?.functions ?? []).filter((fn) => fn.role === role).map(({ selector }) => selector);
}

export function functionWords(state: ManagedState, role: Decimal): Sentence {
  return listOf(selectorsOf(state, role).map((selector) => functionOf(state.address, selector)));
}

/** The manager's admins are left out: the authority's fact leads to them. */
export function managedFacts(state: ManagedState): Statement[] {
  const { authority, target, roles } = state;
  const closure = target?.closed && "The contract is closed. Opening it puts this in force.";
  const callers = roles
    .filter(({ id }) => id !== ADMIN_ROLE)
    .flatMap((role) => {
      const [selectors, functions] = [selectorsOf(state, role.id), functionWords(state, role.id)];
      return role.members.map((member): Statement => {
        const text = say`${account(member.account)} may call ${functions}, as ${roleWords(role.id, state)}`;
        return { ...memberFact(role, member, text), selectors, ...inactive(closure) };
      });
    });
  const open = selectorsOf(state, PUBLIC_ROLE);
  return [
    {
      kind: "control",
      power: "authority",
      account: authority,
      text: say`${account(authority)} decides who may call its restricted functions`,
    },
    ...callers,
    ...(open.length > 0
      ? [setting("publicFunctions", open, say`Anyone may call ${functionWords(state, PUBLIC_ROLE)}`, closure)]
      : []),
    ...(closure
      ? [setting("closed", true, say`It is closed: its restricted functions refuse everyone`)]
      : []),
  ];
}
