import type { Address, Hex } from "viem";
import { FieldError } from "@/lib/kernel/action";
import type { Call } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { account, functionOf, listOf, type Sentence, say } from "@/lib/model/sentence";
import { findRole, findTarget, type RolesState, type Target } from "../state";
import { write } from "./fields";

export function reactivationNote(target: Target | undefined, except: Hex[] = []): Sentence[] {
  const stored = target?.functions.filter(({ selector }) => !except.includes(selector)) ?? [];
  if (!target || stored.length === 0) return [];
  const names = listOf(stored.map(({ selector }) => functionOf(target.address, selector)));
  return [
    say`Scoping ${account(target.address)} revives ${plural(stored.length, "stored permission")}: ${names}.`,
  ];
}

/** A function permission does nothing until its target is scoped. */
export function scopeFirst(
  state: RolesState,
  role: Hex,
  address: Address,
  ...replaced: Hex[]
): { calls: Call[]; notes: Sentence[] } {
  const target = findTarget(findRole(state, role), address);
  if (target?.clearance === "scoped") return { calls: [], notes: [] };
  if (target?.clearance === "whole")
    throw new FieldError(
      "target",
      "The role may already call every function of this contract. Scope the target first.",
    );
  return {
    calls: [write(state.address, "scopeTarget", [role, address])],
    notes: reactivationNote(target, replaced),
  };
}
