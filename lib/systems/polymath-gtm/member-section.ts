import type { Address, Hex } from "viem";
import type { Section } from "@/lib/kernel/section";
import type { Call } from "@/lib/model/call";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import type { MemberRow } from "../shared/member-list";
import { type Holding, memberSection } from "../shared/member-section";
import { parseTextRole, textOfRole } from "../shared/text-role";
import { adminsOf, write } from "./actions/fields";
import { ADMIN, delegatesWith, OPERATOR, type PermissionManager, type PolymathState } from "./state";

// On a transfer manager a role is a permission. On a permission manager it is `delegate`, or `{module}/{permission}`.
const DELEGATE = "delegate";
const DESCRIPTION = parseTextRole("Delegate");

function parseRole(text: string): string {
  if (text.toLowerCase() === DELEGATE) return DELEGATE;
  const [, module, permission = text] = /^(0x\w{40})\/(.+)$/i.exec(text) ?? [];
  const id = parseTextRole(permission);
  return module ? `${parseInput(addressSchema, module, "The module")}/${id}` : id;
}

/** The permission manager that takes new grants. */
function managerOf({ part, address, managers }: PolymathState): PermissionManager | undefined {
  return managers.find((manager) => (part === "gtm" ? manager.isActive : manager.address === address));
}

const isDelegate = ({ delegates }: PermissionManager, member: Address): boolean =>
  delegates.some(({ address }) => address === member);

function members(state: PolymathState): Holding<string>[] {
  if (state.part === "gtm")
    return [ADMIN, OPERATOR].flatMap((role) =>
      delegatesWith(state, state.address, role).map((account) => ({ role, account })),
    );
  const { delegates = [], grants = [] } = managerOf(state) ?? {};
  return [
    ...delegates.map(({ address }) => ({ role: DELEGATE, account: address })),
    ...grants.map(({ module, permission, delegate }) => ({
      role: `${module}/${permission}`,
      account: delegate,
    })),
  ];
}

function vet(state: PolymathState, { role, account, holds }: MemberRow<string>): void {
  const manager = managerOf(state);
  if (!manager) throw new Error("The token consults no permission manager.");
  if (state.part !== "gtm") {
    if (role !== DELEGATE && !role.includes("/"))
      throw new Error("Here a role is delegate, or module/permission.");
  } else if (role !== ADMIN && role !== OPERATOR) throw new Error("Here a role is ADMIN or OPERATOR.");
  else if (
    holds &&
    !isDelegate(manager, account) &&
    manager.grants.some(({ delegate }) => delegate === account)
  )
    throw new Error("Adding it as a delegate would revive its former permissions. Use the form.");
}

function managerCalls(manager: Address, { role, account, holds }: MemberRow<string>): Call {
  const [module, permission] = role.split("/") as [Address, Hex];
  if (role !== DELEGATE) return write(manager, "changePermission", [account, module, permission, holds]);
  return holds
    ? write(manager, "addDelegate", [account, DESCRIPTION])
    : write(manager, "deleteDelegate", [account]);
}

function calls(state: PolymathState, rows: MemberRow<string>[]): Call[] {
  const manager = managerOf(state) as PermissionManager;
  if (state.part !== "gtm") return rows.map((row) => managerCalls(manager.address, row));
  const newcomers = new Set(
    rows.filter((row) => row.holds && !isDelegate(manager, row.account)).map((row) => row.account),
  );
  const changes = rows.flatMap((row) => {
    const granting = state.managers.filter(({ grants }) =>
      grants.some(
        (each) =>
          each.delegate === row.account && each.module === state.address && each.permission === row.role,
      ),
    );
    const scoped = { ...row, role: `${state.address}/${row.role}` };
    return (row.holds ? [manager] : granting).map(({ address }) => managerCalls(address, scoped));
  });
  return [
    ...[...newcomers].map((account) =>
      managerCalls(manager.address, { role: DELEGATE, account, holds: true }),
    ),
    ...changes,
  ];
}

export const polymathMemberSection: Section<PolymathState> = memberSection<PolymathState, string>({
  available: ({ part }) => part !== "token",
  parseRole,
  roleText: (role) => role.replace(/0x[0-9a-f]{64}$/, (id) => textOfRole(id as Hex) ?? id),
  members,
  vet,
  authority: (state) => adminsOf(state, managerOf(state)?.address ?? state.address),
  calls,
});
