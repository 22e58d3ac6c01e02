import { groupBy } from "@/lib/model/group-by";
import type { AccessRole } from "@/lib/systems/access-control/state";

export interface PlacedRole {
  role: AccessRole;
  depth: number;
}

/** Each role once, under its admin role. A cycle of admin roles is rooted at its first role. */
export function inAdminOrder(roles: AccessRole[]): PlacedRole[] {
  const administered = groupBy(roles, ({ admin }) => admin);
  const placed = new Map<string, PlacedRole>();
  for (const root of [...roles.filter(({ id, admin }) => id === admin), ...roles]) {
    const stack = [{ role: root, depth: 0 }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (placed.has(next.role.id)) continue;
      placed.set(next.role.id, next);
      for (const role of administered.get(next.role.id)?.toReversed() ?? [])
        stack.push({ role, depth: next.depth + 1 });
    }
  }
  return [...placed.values()];
}
