import { type Address, type Hex, zeroHash } from "viem";
import type { Action } from "@/lib/kernel/action";
import { groupBy } from "@/lib/model/group-by";
import { memberListAction } from "../../shared/member-list";
import { SENTINEL } from "../../shared/modules";
import { ownerAuthority } from "../../shared/ownership";
import { keyText, parseKey } from "../keys";
import { findRole, type RolesState } from "../state";
import { write } from "./fields";

const isDisabled = (state: RolesState, member: Address): boolean =>
  !state.modules.includes(member) && state.roles.some(({ members }) => members.includes(member));

export const importMembers: Action<RolesState> = memberListAction<RolesState, Hex>({
  group: "Members",
  parseRole: parseKey,
  roleText: keyText,
  members({ roles, modules }) {
    const enabled = new Set(modules);
    return roles.flatMap(({ key, members }) =>
      members
        .filter((member) => enabled.has(member) && key !== zeroHash)
        .map((account) => ({ role: key, account })),
    );
  },
  vet(state, { role, account }) {
    if (account === SENTINEL) throw new Error("This address is reserved by the modifier.");
    if (!findRole(state, role)) throw new Error("This modifier has no such role. Letter case matters.");
    if (isDisabled(state, account))
      throw new Error(
        "This account is disabled, and any assignment would revive all its roles. Enable it first if that is meant.",
      );
  },
  authority: ownerAuthority,
  calls: (state, rows) =>
    [...groupBy(rows, ({ account }) => account)].map(([account, own]) =>
      write(state.address, "assignRoles", [
        account,
        own.map(({ role }) => role),
        own.map(({ holds }) => holds),
      ]),
    ),
  gasPerRow: 65_000,
});
