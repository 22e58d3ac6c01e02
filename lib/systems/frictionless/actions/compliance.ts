import { type Action, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { action, byOwner, on, positiveAmount, type State, write } from "./common";

const common = { group: "Compliance", available: on("compliance"), authority: byOwner };

export const complianceActions: Action<State>[] = [
  action({
    ...common,
    id: "add-module",
    title: "Add a module",
    summary: "Every transfer must then pass its check.",
    fields: () => ({ module: addressField("Module") }),
    plan({ address, compliance }, { module }) {
      if (compliance?.modules.includes(module)) return { calls: [] };
      if (compliance && compliance.modules.length >= Number(compliance.limit))
        throw new FieldError("module", `The limit of ${compliance.limit} is reached. Raise it first.`);
      return { calls: [write(address, "addModules", [[module]])] };
    },
  }),
  action({
    ...common,
    id: "remove-module",
    title: "Remove a module",
    summary: "Transfers no longer need to pass its check.",
    fields: ({ compliance }) => ({ module: accountChoiceField("Module", compliance?.modules ?? []) }),
    plan: ({ address, compliance }, { module }) => ({
      calls: [write(address, "removeModules", [[module]])],
      notes: compliance?.modules.length === 1 ? [say`No module will be left to check transfers.`] : [],
    }),
  }),
  action({
    ...common,
    id: "set-module-limit",
    title: "Set the limit on modules",
    summary: "How many may be bound at once.",
    fields: ({ compliance }) => ({ limit: { ...positiveAmount("Limit"), initial: compliance?.limit } }),
    plan: ({ address, compliance }, { limit }) => ({
      calls: String(limit) === compliance?.limit ? [] : [write(address, "updateMaxModulesCount", [limit])],
    }),
  }),
  action({
    ...common,
    id: "set-permissions-manager",
    title: "Set the permissions manager",
    summary: "Where this module looks participants up, for every token that uses it.",
    available: on("module"),
    fields: () => ({ manager: addressField("Permissions manager") }),
    plan: ({ address, module }, { manager }) => ({
      calls: manager === module?.permissions ? [] : [write(address, "setPermissionsManager", [manager])],
    }),
  }),
];
