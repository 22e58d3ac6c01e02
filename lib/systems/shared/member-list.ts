import type { Address } from "viem";
import type { Action, Authority, FormValues } from "@/lib/kernel/action";
import { listAction } from "@/lib/kernel/list";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import { listOf, type Sentence } from "@/lib/model/sentence";
import { type Names, noNames } from "@/lib/names/names";
import { ACCOUNT_HEADERS, addressColumn, switchColumn, textColumn } from "@/lib/spreadsheets/columns";
import { writeCsv } from "@/lib/spreadsheets/write-csv";

export interface MemberRow<Role> {
  role: Role;
  account: Address;
  /** False takes the role away. */
  holds: boolean;
}

/** How a system's roles are spelt, held, granted and revoked. */
export interface Membership<State, Role extends string> {
  group?: string;
  available?(state: State): boolean;
  /** Throws an error with a message for the user. */
  parseRole(text: string): Role;
  /** Text that `parseRole` reads back. */
  roleText(role: Role, names: Names): string;
  members(state: State): { role: Role; account: Address }[];
  /** The roles that a `member` fact stands for, where its `role` is not one of them. */
  rolesOf?(role: string): readonly Role[];
  /** Throws for a change that the contract would refuse. */
  vet?(state: State, row: MemberRow<Role>): void;
  /** For a contract that accepts any id: what to tell someone whose role it has never used, as after a typo. */
  whyUnknown?(state: State, role: Role): string | false;
  authority(state: State, role: Role): Authority | undefined;
  /** Grants come before revocations, so that a sender can give up its own role last. */
  calls(state: State, rows: MemberRow<Role>[]): Call[];
  /** Replaces that order. */
  order?(left: MemberRow<Role>, right: MemberRow<Role>): number;
  gasPerRow: number;
}

/** The accounts that satisfy all of the authorities. */
function commonAuthority(authorities: Authority[]): Authority | undefined {
  const [first] = authorities;
  const who = new Map<string, Sentence>(authorities.map((each) => [JSON.stringify(each.who), each.who]));
  const holders = authorities.map(({ accounts }) => new Set(accounts));
  return (
    first && {
      accounts: first.accounts.filter((account) => holders.every((each) => each.has(account))),
      who: listOf([...who.values()]),
    }
  );
}

/** "Import role members", and the export that goes with it, for any system of roles. */
export function memberListAction<State, Role extends string>(
  membership: Membership<State, Role>,
): Action<State> {
  const unnamed = noNames(0);

  function rowsFor(
    fact: Statement,
    state: State,
    account: Address | undefined,
    holds: "yes" | "no",
  ): FormValues[] {
    if (fact.kind !== "member") return [];
    const roles: readonly string[] = membership.rolesOf?.(fact.role) ?? [fact.role];
    return membership
      .members(state)
      .filter((member) => member.account === fact.account && roles.includes(member.role))
      .reverse()
      .map(({ role }) => ({
        rows: writeCsv(
          ["Role", "Account", "Holds"],
          [[membership.roleText(role, unnamed), account ?? fact.account, holds]],
        ),
      }));
  }

  const list = listAction<State, MemberRow<Role>>({
    id: "members",
    noun: "role members",
    group: membership.group,
    available: membership.available,
    columns: {
      role: textColumn("Role", membership.parseRole, ["role name", "role id"]),
      account: addressColumn("Account", ACCOUNT_HEADERS),
      holds: switchColumn("Holds", ["member of", "granted", "has role", "holds role"]),
    },
    subjectOf: ({ role, account }) => role + account,
    judge(state) {
      const held = new Set(membership.members(state).map(({ role, account }) => role + account));
      return (row) => {
        if (held.has(row.role + row.account) === row.holds) return true;
        membership.vet?.(state, row);
        // In a long list, a misspelt name would go unseen and grant nothing.
        const advice = membership.whyUnknown?.(state, row.role);
        if (advice) throw new Error(advice);
        return false;
      };
    },
    authority: (state, rows) =>
      commonAuthority(
        [...new Set(rows.map(({ role }) => role))].flatMap((role) => membership.authority(state, role) ?? []),
      ),
    order: membership.order ?? ((left, right) => Number(right.holds) - Number(left.holds)),
    calls: membership.calls,
    gasPerRow: membership.gasPerRow,
    rows: (state, names) =>
      membership
        .members(state)
        .map(({ role, account }) => ({ role: membership.roleText(role, names), account, holds: "yes" })),
  });
  return {
    ...list,
    grants: (fact, account, state) => rowsFor(fact, state, account, "yes"),
    revokes: (fact, _, state) => rowsFor(fact, state, undefined, "no"),
  };
}
