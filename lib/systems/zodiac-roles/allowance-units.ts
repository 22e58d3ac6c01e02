import type { AbiFunction, Address, Hex } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { functionsBySelector } from "@/lib/abi/selectors";
import { functionKey, type Names } from "@/lib/names/names";
import { drawsOnAllowance } from "./allowance";
import { describeCondition } from "./conditions/describe";
import { Operator } from "./conditions/model";
import type { FunctionPermission, RolesState } from "./state";

/** What an allowance counts. Undefined when that is unknown, or differs between its conditions. */
export type AllowanceUnit = Address | "native" | "calls" | undefined;

/** The permissions that draw on any allowance, dormant ones too. */
export function drawingPermissions({ roles }: RolesState): (FunctionPermission & { target: Address })[] {
  return roles.flatMap(({ targets }) =>
    targets.flatMap(({ address, functions }) =>
      functions
        .filter(({ conditions }) => conditions?.some(drawsOnAllowance))
        .map((fn) => ({ ...fn, target: address })),
    ),
  );
}

/** By key, for every allowance that a condition draws on. Without `names`, only ERC-20 functions are known. */
export function allowanceUnits(state: RolesState, names?: Names): Map<Hex, AllowanceUnit> {
  const units = new Map<Hex, AllowanceUnit>();
  for (const { target, selector, conditions } of drawingPermissions(state)) {
    const fn: AbiFunction | undefined =
      names?.functions[functionKey(target, selector)] ?? functionsBySelector(erc20Abi).get(selector);
    const { subjects } = describeCondition(conditions ?? [], target, fn);
    for (const [index, node] of (conditions ?? []).entries()) {
      if (!drawsOnAllowance(node)) continue;
      let unit: AllowanceUnit = subjects.get(index)?.token;
      if (node.operator === Operator.EtherWithinAllowance) unit = "native";
      if (node.operator === Operator.CallWithinAllowance) unit = "calls";
      const key = node.compValue;
      units.set(key, units.has(key) && units.get(key) !== unit ? undefined : unit);
    }
  }
  return units;
}
