import { type Action, FieldError } from "@/lib/kernel/action";
import { checkboxField, parsedBy } from "@/lib/kernel/fields";
import { LIMITS } from "@/lib/model/limits";
import { ownerAuthority } from "../../shared/ownership";
import { parseRoleFile } from "../role-file/parse";
import { planImport } from "../role-file/plan";
import type { RolesState } from "../state";
import { action, roleField } from "./fields";

export const importRole: Action<RolesState> = action({
  id: "import-role",
  title: "Import or copy a role",
  summary: "Make a role match a file, or a role on another modifier, in the fewest calls.",
  group: "Roles",
  fields: (state) => ({
    role: roleField(state),
    file: {
      kind: "role-file",
      label: "Role file",
      help: "JSON with targets and, optionally, members. The role loses every permission that the file does not list.",
      schema: parsedBy(parseRoleFile),
    },
    keepMembers: checkboxField("Leave the members as they are", {
      help: "A file without members does so too.",
    }),
  }),
  authority: ownerAuthority,
  plan(state, { role, file, keepMembers }) {
    if (!state.hasFullHistory)
      throw new FieldError(
        "role",
        "Part of this modifier's history is missing, so the role may hold permissions that an import would leave in place.",
      );
    const plan = planImport(state, role, keepMembers ? { ...file, members: undefined } : file);
    if (plan.calls.length > LIMITS.callsPerBatch)
      throw new FieldError(
        "file",
        `This takes ${plan.calls.length} calls, and a batch holds at most ${LIMITS.callsPerBatch}.`,
      );
    return plan;
  },
});
