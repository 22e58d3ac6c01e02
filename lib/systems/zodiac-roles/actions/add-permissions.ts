import { type Address, type Hex, toFunctionSelector } from "viem";
import { FieldError, type Plan } from "@/lib/kernel/action";
import type { Call } from "@/lib/model/call";
import { groupBy } from "@/lib/model/group-by";
import { type Sentence, say } from "@/lib/model/sentence";
import { anyOf, anything, call } from "../conditions/build";
import { implies } from "../conditions/implies";
import { checkIntegrity } from "../conditions/integrity";
import { type Condition, isLogical, layoutNode, toFlat, toTree } from "../conditions/model";
import { simplified } from "../role-file/same-condition";
import { type FunctionPermission, findRole, findTarget, type RolesState } from "../state";
import { callee } from "../words";
import { write } from "./fields";
import { scopeFirst } from "./scope-first";

export interface Wanted {
  /** The form's field that names the target, where a refusal is shown. */
  field: string;
  target: Address;
  signature: string;
  /** One for each parameter, all of them single words. */
  parameters: Condition[];
}

/** Alternatives must share a layout, and a stored condition may leave out its last parameters. */
function padded(condition: Condition, length: number): Condition {
  const children = isLogical(condition)
    ? condition.children.map((branch) => padded(branch, length))
    : [
        ...condition.children,
        ...Array<Condition>(Math.max(0, length - condition.children.length)).fill(anything),
      ];
  return { ...condition, children };
}

/** What is stored or what is wanted. Undefined when the stored condition allows it already. */
function joinedWith(
  stored: FunctionPermission,
  { field, signature, parameters }: Wanted,
): Condition | undefined {
  const name = signature.split("(")[0];
  const old = stored.conditions && toTree(stored.conditions);
  if (!old || stored.options !== 0)
    throw new FieldError(
      field,
      `The role may already call ${name} here ${old ? "with value or by delegatecall" : "with any arguments"}. Edit or revoke that permission first.`,
    );
  if (implies(call(parameters), old)) return undefined;
  const length = Math.max(parameters.length, layoutNode(old).children.length);
  const joined = simplified(anyOf([old, call(parameters)].map((each) => padded(each, length))));
  if (checkIntegrity(toFlat(joined)))
    throw new FieldError(
      field,
      `This cannot be joined to the role's conditions on ${name}. Add it in the condition editor.`,
    );
  return joined;
}

/** Lets a role make these calls too, and takes nothing away from it. */
export function addPermissions(
  state: RolesState,
  role: Hex,
  wanted: Wanted[],
): Required<Pick<Plan, "calls" | "notes">> {
  const calls: Call[] = [];
  const notes: Sentence[] = [];
  for (const [address, own] of groupBy(wanted, ({ target }) => target)) {
    const target = findTarget(findRole(state, role), address);
    if (target?.clearance === "whole")
      throw new FieldError(
        own[0]?.field ?? "",
        "The role may already call every function of this contract. Scope the target first.",
      );
    const scoping = scopeFirst(
      state,
      role,
      address,
      ...own.map(({ signature }) => toFunctionSelector(signature)),
    );
    calls.push(...scoping.calls);
    notes.push(...scoping.notes);
    for (const each of own) {
      const selector = toFunctionSelector(each.signature);
      // A dormant permission is replaced, so that scoping does not revive it.
      const stored =
        target?.clearance === "scoped" && target.functions.find((fn) => fn.selector === selector);
      const condition = stored ? joinedWith(stored, each) : call(each.parameters);
      if (!condition) continue;
      calls.push(write(state.address, "scopeFunction", [role, address, selector, toFlat(condition), 0]));
      if (stored)
        notes.push(
          say`The role may already call ${callee(address, selector)}. What it may do there stays, free of these limits.`,
        );
    }
  }
  return { calls, notes };
}
