import type { Address, Hex } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { type Condition, toTree } from "../conditions/model";
import type { FunctionPermission, Role, RolesState } from "../state";

/** By the number that the contract and the SDK give each. */
export const CLEARANCES = ["none", "whole", "scoped"] as const;

interface FileCondition {
  paramType: number;
  operator: number;
  compValue?: Hex;
  children?: FileCondition[];
}

interface FileFunction {
  selector: Hex;
  executionOptions: number;
  wildcarded: boolean;
  condition?: FileCondition;
}

/** A role as zodiac-roles-sdk holds it. */
export interface RoleFile {
  targets: { address: Address; clearance: number; executionOptions: number; functions: FileFunction[] }[];
  members: Address[];
}

function fileCondition({ paramType, operator, compValue, children }: Condition): FileCondition {
  return {
    paramType,
    operator,
    ...(compValue !== "0x" && { compValue }),
    ...(children.length > 0 && { children: children.map(fileCondition) }),
  };
}

function fileFunction({ selector, options, conditions }: FunctionPermission): FileFunction {
  const head = { selector, executionOptions: options, wildcarded: conditions === null };
  if (conditions === null) return head;
  const root = toTree(conditions);
  if (!root) throw new AmbitError("invalid-condition", `The condition of ${selector} is not a tree.`, 502);
  return { ...head, condition: fileCondition(root) };
}

/** Only what is in force: dormant functions and disabled members would come to life wherever the file is applied. */
export function exportRole(
  { modules }: Pick<RolesState, "modules">,
  { targets, members }: Omit<Role, "key">,
): RoleFile {
  return {
    targets: targets
      .filter(({ clearance }) => clearance !== "none")
      .map(({ address, clearance, options, functions }) => ({
        address,
        clearance: CLEARANCES.indexOf(clearance),
        executionOptions: options,
        functions: clearance === "scoped" ? functions.map(fileFunction) : [],
      })),
    members: members.filter((member) => modules.includes(member)),
  };
}
