import type { Address, Hex } from "viem";
import type { FlatCondition } from "@/lib/systems/zodiac-roles/conditions/model";
import type { SystemDetails } from "../types";
import { ConditionView } from "./condition";

export const rolesDetails: SystemDetails = {
  Fact({ fact, names }) {
    if (fact.kind !== "permission" || !fact.selector || !fact.conditions) return null;
    return (
      <ConditionView
        conditions={fact.conditions as FlatCondition[]}
        target={fact.target}
        selector={fact.selector}
        names={names}
      />
    );
  },
  Call({ described: { fn, args }, names }) {
    if (fn?.name !== "scopeFunction") return null;
    const [, target, selector, conditions] = args as [Hex, Address, Hex, FlatCondition[]];
    return <ConditionView conditions={conditions} target={target} selector={selector} names={names} />;
  },
};
