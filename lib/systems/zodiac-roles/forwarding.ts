import { type Hex, toFunctionSelector, zeroHash } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import type { ChainView } from "@/lib/chain/view";
import type { ModifierHooks, ModifierStep, StepCalls, StepCheck } from "@/lib/kernel/forwarding";
import { account, say } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";
import { rolesHeldBy } from "../shared/zodiac/roles";
import { rolesAbi } from "./abi";
import { checkOnChain } from "./check/on-chain";
import type { RolesState } from "./state";

const MULTI_SEND = toFunctionSelector("multiSend(bytes)");

async function check(
  view: ChainView,
  { step, caller, previous, following, calls }: StepCalls,
): Promise<StepCheck> {
  const isRoles = (other: ModifierStep | undefined): boolean => other?.system === step.system;
  // The checker follows a call from one Roles modifier to the next, so the previous check covered this one.
  if (isRoles(previous)) return {};
  const result: StepCheck = {};
  for (const [index, call] of calls.entries()) {
    const verdict = await checkOnChain(view, step.address, {
      account: caller,
      role: step.role as Hex,
      call,
    });
    if (verdict.verdict === "denied")
      return {
        refusal: say`${account(verdict.modifier)} refuses call ${(verdict.callIndex ?? index) + 1}: ${verdict.reason}.`,
      };
    if (verdict.verdict === "unknown" && following.every(isRoles))
      result.caveat = say`The checker cannot tell whether ${account(verdict.modifier)} allows it: ${verdict.reason}.`;
  }
  return result;
}

export const rolesModifier: ModifierHooks<RolesState> = {
  describe: ({ address, target, modules, roles, defaultRoles, unwrappers }) => ({
    target,
    members: modules,
    stepsFor: (member, isDefaultOnly) =>
      rolesHeldBy(roles, member, isDefaultOnly ? (defaultRoles[member] ?? zeroHash) : undefined).map(
        ({ key }) => ({
          system: "zodiac-roles",
          kind: "roles",
          address,
          role: key,
          text: say`${textRole(key)} role`,
        }),
      ),
    unwraps: unwrappers.filter(({ selector }) => selector === MULTI_SEND).map(({ to }) => to),
  }),
  // The last argument makes an inner failure revert.
  wrap: ({ address, role }, { to, value, data, operation }) =>
    writerFor(rolesAbi)(address, "execTransactionWithRole", [
      to,
      BigInt(value),
      data,
      operation,
      role as Hex,
      true,
    ]),
  check,
};
