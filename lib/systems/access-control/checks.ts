import type { Check } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import { account, role, say } from "@/lib/model/sentence";
import type { AccessControlState } from "./state";

export const noAdminCheck: Check<AccessControlState> = {
  code: "no-admin",
  title: "No admin left",
  needsFullHistory: true,
  run({ address, roles }) {
    const adminRoles = new Set(roles.map(({ admin }) => admin));
    const vacant = roles.filter(({ id, members }) => adminRoles.has(id) && members.every(isBurnAddress));
    const held = new Set(roles.filter(({ members }) => !members.every(isBurnAddress)).map(({ id }) => id));
    const adminOf = new Map(roles.map(({ id, admin }) => [id, admin]));
    return vacant.map(({ id }) => {
      const above = new Set([id]);
      for (const current of above) above.add(adminOf.get(current) ?? current);
      const rescuer = [...above].find((candidate) => held.has(candidate));
      const outlook = rescuer
        ? say`until a holder of ${role(rescuer)} fills the vacancy`
        : say`and nobody can fill the vacancy`;
      return {
        severity: rescuer ? "low" : "high",
        text: say`Nobody holds ${role(id)} on ${account(address)}, so the roles under it cannot be granted or revoked, ${outlook}.`,
        evidence: { role: id, recoverable: rescuer !== undefined },
        subject: { role: id },
        remedy: "Unless freezing the roles is the aim, grant the admin role to another account first.",
      };
    });
  },
};
