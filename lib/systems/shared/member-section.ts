import type { Address } from "viem";
import type { z } from "zod";
import { parsedBy } from "@/lib/kernel/fields";
import { type Correction, maySend, remedyOrRefusal, type Section, sectionsFor } from "@/lib/kernel/section";
import { accountsSchema, keyFor, mappingSchema } from "@/lib/kernel/section-values";
import type { Statement } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { account, type Phrase, role as roleOf, type Sentence, say } from "@/lib/model/sentence";
import { type Names, noNames } from "@/lib/names/names";
import type { MemberRow, Membership } from "./member-list";

export type Holding<Role> = Omit<MemberRow<Role>, "holds">;

export function membersSchema<Role>(parseRole: (text: string) => Role): z.ZodType<Map<Role, Address[]>> {
  return mappingSchema(parsedBy(parseRole), accountsSchema).describe(
    "By role, all of its members. A role that is not listed must have none.",
  );
}

export function snapshotMembers<Role>(
  held: Holding<Role>[],
  keyOf: (role: Role) => string,
): Map<string, Address[]> {
  const byRole = [...groupBy(held, ({ role }) => role)];
  return new Map(byRole.map(([role, own]) => [keyOf(role), own.map((each) => each.account)]));
}

/** The grants, and then the revocations, that turn `held` into `wanted`. */
export function memberChanges<Role>(held: Holding<Role>[], wanted: Map<Role, Address[]>): MemberRow<Role>[] {
  const listed = [...wanted].flatMap(([role, accounts]) => accounts.map((each) => ({ role, account: each })));
  const without = (rows: Holding<Role>[], others: Holding<Role>[], holds: boolean): MemberRow<Role>[] => {
    const known = new Set(others.map((each) => `${each.role} ${each.account}`));
    return rows
      .filter((each) => !known.has(`${each.role} ${each.account}`))
      .map((each) => ({ ...each, holds }));
  };
  return [...without(listed, held, true), ...without(held, listed, false)];
}

export function memberDifference(member: Address, holds: boolean, role: Phrase | Sentence): Sentence {
  return holds
    ? say`${account(member)} lacks ${role}, which the file gives it`
    : say`${account(member)} holds ${role}, which the file does not give it`;
}

interface SectionMembership<State, Role extends string> extends Omit<Membership<State, Role>, "gasPerRow"> {
  /** By default, every `member` fact. */
  covers?(fact: Statement, state: State): boolean;
  /** Names of roles that only the state knows, by id. */
  roleNames?(state: State): Record<string, string>;
}

/** The `members` key, for any system of roles. */
export function memberSection<State, Role extends string>(
  membership: SectionMembership<State, Role>,
): Section<State> {
  function textOf(state: State, role: Role, names: Names): string {
    const roles = { ...names.roles, ...membership.roleNames?.(state) };
    return keyFor(membership.roleText(role, { ...names, roles }), role, membership.parseRole);
  }

  function correct(state: State, rows: MemberRow<Role>[], sender: Address | undefined): Correction {
    const [first] = rows as [MemberRow<Role>];
    const phrase = (role: Role): Phrase => {
      const text = textOf(state, role, noNames(0));
      return roleOf(role, /^0x[0-9a-f]{64}$/.test(text) ? undefined : text);
    };
    return {
      differences: rows.map((row) => memberDifference(row.account, row.holds, phrase(row.role))),
      phase: first.holds ? "grant" : "revoke",
      demotesSender: !first.holds && first.account === sender,
      remedy: remedyOrRefusal(() => {
        for (const row of rows) membership.vet?.(state, row);
        return {
          calls: membership.calls(state, membership.order ? rows.toSorted(membership.order) : rows),
          authority: membership.authority(state, first.role),
          notes: rows
            .filter(({ role }) => membership.whyUnknown?.(state, role))
            .map(
              ({ role }) =>
                say`${phrase(role)} is not in use here. The contract accepts any id, so a misspelt name grants nothing.`,
            ),
        };
      }),
    };
  }

  return sectionsFor<State>()({
    shape: { members: membersSchema(membership.parseRole) },
    available: membership.available,
    snapshot: (state, names) => ({
      members: snapshotMembers(membership.members(state), (role) => textOf(state, role, names)),
    }),
    covers: membership.covers ?? ((fact) => fact.kind === "member"),
    compare(state, { members }, sender) {
      // What the sender can send goes together, since some contracts take many members in one call.
      const groups = groupBy(memberChanges(membership.members(state), members), (row) => {
        const { remedy, demotesSender } = correct(state, [row], sender);
        if ("refusal" in remedy || demotesSender) return row;
        return maySend(remedy.authority, sender) ? row.holds : `${row.holds} ${row.role}`;
      });
      return [...groups.values()].map((rows) => correct(state, rows, sender));
    },
  });
}
