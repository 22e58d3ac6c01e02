import type { Address } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { writerFor } from "@/lib/abi/write-call";
import { type Correction, type Section, sectionsFor } from "@/lib/kernel/section";
import type { Call } from "@/lib/model/call";
import { isInForce } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { account, listOf, type Phrase, say } from "@/lib/model/sentence";
import {
  type Holding,
  memberChanges,
  memberDifference,
  membersSchema,
  snapshotMembers,
} from "../member-section";
import { ownerAuthority } from "../ownership";
import { enabledMember, type ModifierState } from "./modifier";
import { type AnyFunction, type RoleOf, rolesHeldBy } from "./roles";

interface RoleKeys<Key> {
  parse(text: string): Key;
  text(key: Key): string;
  phrase(key: Key): Phrase;
  /** A key under which the contract refuses every call. */
  reserved?: Key;
  assign(modifier: Address, member: Address, roles: Key[], memberOf: boolean[]): Call;
}

/** The `members` key of a Roles modifier. A disabled account holds no role here, since it can use none. */
export function rolesMemberSection<Key, State extends ModifierState & { roles: RoleOf<Key, AnyFunction>[] }>(
  keys: RoleKeys<Key>,
): Section<State> {
  function inForce({ roles, modules }: State): Holding<Key>[] {
    const enabled = new Set(modules);
    return roles
      .filter(({ key }) => key !== keys.reserved)
      .flatMap(({ key, members }) =>
        members.filter((member) => enabled.has(member)).map((member) => ({ role: key, account: member })),
      );
  }

  return sectionsFor<State>()({
    shape: { members: membersSchema(keys.parse) },
    snapshot: (state) => ({ members: snapshotMembers(inForce(state), keys.text) }),
    covers: (fact) => (fact.kind === "member" && isInForce(fact)) || enabledMember(fact) !== undefined,
    compare(state, { members }) {
      const byAccount = groupBy(memberChanges(inForce(state), members), (row) => row.account);
      return [...byAccount].map(([member, rows]): Correction => {
        // Any assignment enables a disabled account, and so revives the roles that it still has.
        const dormant = state.modules.includes(member)
          ? []
          : rolesHeldBy(state.roles, member).map(({ key }) => key);
        const stale = dormant.filter((key) => !rows.some(({ role }) => role === key));
        const changes = [
          ...rows.filter(({ role }) => !dormant.includes(role)),
          ...stale.map((role) => ({ role, holds: false })),
        ];
        const [roles, memberOf] = [changes.map(({ role }) => role), changes.map(({ holds }) => holds)];
        const call =
          changes.length > 0
            ? keys.assign(state.address, member, roles, memberOf)
            : writerFor(modifierAbi)(state.address, "enableModule", [member]);
        const note = say`Enabling ${account(member)} again would revive ${listOf(stale.map(keys.phrase))}, so the plan removes that.`;
        const grants = rows.filter(({ holds }) => holds).length;
        return {
          differences: rows.map(({ role, holds }) => memberDifference(member, holds, keys.phrase(role))),
          phase: grants === rows.length ? "grant" : grants === 0 ? "revoke" : "change",
          remedy: { calls: [call], authority: ownerAuthority(state), notes: stale.length > 0 ? [note] : [] },
        };
      });
    },
  });
}
