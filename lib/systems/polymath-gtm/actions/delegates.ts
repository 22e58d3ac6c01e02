import type { Address } from "viem";
import { type Authority, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, checkboxField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { account, say } from "@/lib/model/sentence";
import { parseTextRole, textRole } from "../../shared/text-role";
import { ADMIN, OPERATOR, type PermissionManager, type PolymathState } from "../state";
import { action, adminsOf, write } from "./fields";

const common = {
  group: "Delegates",
  available: ({ managers }: PolymathState): boolean => managers.length > 0,
  authority: (state: PolymathState, { manager }: { manager?: Address }): Authority | undefined =>
    manager && adminsOf(state, manager),
};

const managerField = ({ managers }: PolymathState): Field<Address> => ({
  ...accountChoiceField(
    "Permission manager",
    managers.map(({ address }) => address),
  ),
  initial: (managers.find(({ isActive }) => isActive) ?? managers[0])?.address,
});
const delegateField = ({ managers }: PolymathState): Field<Address> =>
  addressField("Delegate", {
    suggest: [...new Set(managers.flatMap(({ delegates }) => delegates.map(({ address }) => address)))],
  });

function lookUp(
  { managers }: PolymathState,
  manager: Address,
  delegate: Address,
): { isDelegate: boolean; grants: PermissionManager["grants"] } {
  const { delegates = [], grants = [] } = managers.find(({ address }) => address === manager) ?? {};
  return {
    isDelegate: delegates.some(({ address }) => address === delegate),
    grants: grants.filter((grant) => grant.delegate === delegate),
  };
}

const detailsSchema = parsedBy((text) => {
  if (!/^[!-~][ -~]{0,31}$/.test(text) || /^0x/i.test(text))
    throw new Error("Describe it in 1 to 32 plain ASCII characters, not starting with 0x.");
  return parseTextRole(text);
});

export const delegateActions = [
  action({
    ...common,
    id: "add-delegate",
    title: "Add a delegate",
    summary: "Only a delegate's permissions count.",
    fields: (state) => ({
      manager: managerField(state),
      delegate: addressField("Delegate"),
      details: { kind: "text", label: "Description", schema: detailsSchema },
    }),
    plan(state, { manager, delegate, details }) {
      const { isDelegate, grants } = lookUp(state, manager, delegate);
      if (isDelegate) throw new FieldError("delegate", "This account is a delegate already.");
      return {
        calls: [write(manager, "addDelegate", [delegate, details])],
        notes: grants.map(
          ({ module, permission }) => say`This revives its ${textRole(permission)} on ${account(module)}.`,
        ),
      };
    },
  }),
  action({
    ...common,
    id: "set-permission",
    title: "Grant or revoke a permission",
    summary: "On a transfer manager, ADMIN changes KYC and rules, and OPERATOR signs KYC changes.",
    fields(state) {
      const grants = state.managers.flatMap((manager) => manager.grants);
      const modules = new Set([
        ...state.modules.map(({ address }) => address),
        ...grants.map(({ module }) => module),
      ]);
      const permissions = new Set([ADMIN, OPERATOR, ...grants.map(({ permission }) => permission)]);
      return {
        manager: managerField(state),
        delegate: delegateField(state),
        module: addressField("Module", { suggest: [...modules], initial: state.gtm && state.address }),
        permission: choiceField(
          "Permission",
          [...permissions].map((value) => ({ value, label: [textRole(value)] })),
        ),
        granted: checkboxField("Granted", { initial: true }),
      };
    },
    plan(state, { manager, delegate, module, permission, granted }) {
      const { isDelegate, grants } = lookUp(state, manager, delegate);
      if (grants.some((grant) => grant.module === module && grant.permission === permission) === granted)
        return { calls: [] };
      return {
        calls: [write(manager, "changePermission", [delegate, module, permission, granted])],
        notes:
          granted && !isDelegate
            ? [say`${account(delegate)} is not a delegate, so this lies dormant until it is added as one.`]
            : [],
      };
    },
  }),
  action({
    ...common,
    id: "remove-delegate",
    title: "Remove a delegate",
    summary:
      "Its permissions are revoked too, since the contract would otherwise restore them if it is added again.",
    fields: (state) => ({ manager: managerField(state), delegate: delegateField(state) }),
    plan(state, { manager, delegate }) {
      const { isDelegate, grants } = lookUp(state, manager, delegate);
      const revocations = grants.map(({ module, permission }) =>
        write(manager, "changePermission", [delegate, module, permission, false]),
      );
      return {
        calls: isDelegate ? [...revocations, write(manager, "deleteDelegate", [delegate])] : revocations,
      };
    },
  }),
];
