import { type Address, type Hex, zeroHash } from "viem";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { isNearlySpent } from "../shared/nearly-spent";
import { modifierFacts } from "../shared/zodiac/modifier";
import { defaultRoleProblem, roleFacts } from "../shared/zodiac/roles";
import { accrue, MAX_UINT128, overflows } from "./allowance";
import { type AllowanceUnit, allowanceUnits } from "./allowance-units";
import { keyPhrase } from "./keys";
import type { Allowance, RolesState } from "./state";
import { callee, describeAllowance } from "./words";

export { defaultRoleProblem };

const RESERVED_KEY = "The contract refuses every call under the zero key.";

// The stored timestamp is often the moment of execution, which a preview cannot know. Its effect, the
// accrued balance, is what counts.
function allowanceFact(allowance: Allowance, now: number, unit: AllowanceUnit): Statement {
  const { key, refill, maxRefill, period } = allowance;
  const balance = accrue(allowance, now).balance.toString();
  const fact = setting(
    `allowance:${key}`,
    { balance, refill, maxRefill, period },
    describeAllowance(allowance, now, unit),
  );
  return overflows(allowance, BigInt(now)) ? { ...fact, overflows: true } : fact;
}

/** Only allowances that a condition draws on. One with no refill and no cap has no known size, and counts once it is empty. */
export function lowAllowances(state: RolesState): Sentence[] {
  const units = allowanceUnits(state);
  return state.allowances
    .filter((allowance) => {
      const [refill, cap] = [BigInt(allowance.refill), BigInt(allowance.maxRefill)];
      const whole = cap === MAX_UINT128 || (refill > 0n && refill < cap) ? refill : cap;
      return units.has(allowance.key) && isNearlySpent(accrue(allowance, state.now).balance, whole);
    })
    .map((allowance) => describeAllowance(allowance, state.now, units.get(allowance.key)));
}

export function rolesFacts(state: RolesState): Statement[] {
  const enabled = new Set(state.modules);
  const units = allowanceUnits(state);
  return [
    ...modifierFacts(state, "its roles are in force"),
    ...state.roles.flatMap((role) =>
      roleFacts(role, enabled, {
        name: keyPhrase(role.key),
        blocked: role.key === zeroHash && RESERVED_KEY,
        takesAnything: ({ conditions }) => conditions === null,
      }),
    ),
    ...(Object.entries(state.defaultRoles) as [Address, Hex][]).map(([member, key]) => ({
      ...setting(
        `defaultRole:${member}`,
        key,
        say`The default role of ${account(member)} is ${keyPhrase(key)}`,
      ),
      account: member,
      role: key,
      ...inactive(defaultRoleProblem(state, member, key)),
    })),
    ...state.unwrappers.map(({ to, selector, adapter }) =>
      setting(
        `unwrapper:${to}:${selector}`,
        adapter,
        say`A call to ${callee(to, selector)} is split by ${account(adapter)}, and each part is checked`,
      ),
    ),
    ...state.allowances.map((allowance) => allowanceFact(allowance, state.now, units.get(allowance.key))),
  ];
}
