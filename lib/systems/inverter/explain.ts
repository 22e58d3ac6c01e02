import { type Address, decodeErrorResult, type Hex } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { account, amount, listOf, type Phrase, role, type Sentence, say } from "@/lib/model/sentence";
import { explainAccessControlCall } from "../access-control";
import { inverter2023Abi, inverterAbi, inverterV1Abi } from "./abi";
import { nameOf } from "./role-ids";
import { BURN_ROLE } from "./state";

type Change = (args: readonly [Hex | number, Address | readonly Address[]], contract: Address) => Sentence;

const ONLY_MODULES = "(only a module can send this)";

function named(short: Hex | number): Phrase {
  if (typeof short === "number") return `role ${short}`;
  return role(short, nameOf(short) === short ? undefined : nameOf(short));
}

function changes(
  which: (name: Phrase, contract: Address) => Sentence,
  end: string = "",
): Record<"grant" | "revoke", Change> {
  const change =
    (verb: string, preposition: string): Change =>
    ([short, targets], contract) =>
      say`${verb} ${which(named(short), contract)} ${preposition} ${targets.length === 0 ? "nobody" : listOf([targets].flat().map(account))}${end}`;
  return { grant: change("Grant", "to"), revoke: change("Revoke", "from") };
}

const global = changes((name, contract) => say`the global ${name} on ${account(contract)}`);
const ofModule = changes((name, module) => say`${name} of ${account(module)}`);
const ofSender = changes(
  (name, contract) => say`the sender's own ${name} on ${account(contract)}`,
  ` ${ONLY_MODULES}`,
);
const burnOwn = ([short]: readonly [Hex | number], contract: Address): Sentence =>
  say`Burn the admin of the sender's own ${named(short)} on ${account(contract)} ${ONLY_MODULES}`;
const inBoth = {
  grantGlobalRole: global.grant,
  revokeGlobalRole: global.revoke,
  grantRoleFromModule: ofSender.grant,
  revokeRoleFromModule: ofSender.revoke,
};

const explainV1 = explainer(inverterV1Abi, {
  ...inBoth,
  grantGlobalRoleBatched: global.grant,
  revokeGlobalRoleBatched: global.revoke,
  grantModuleRole: ofModule.grant,
  grantModuleRoleBatched: ofModule.grant,
  revokeModuleRole: ofModule.revoke,
  revokeModuleRoleBatched: ofModule.revoke,
  grantRoleFromModuleBatched: ofSender.grant,
  revokeRoleFromModuleBatched: ofSender.revoke,
  burnAdminFromModuleRole: burnOwn,
  makeRoleTokenGatedFromModule: ([short], contract) =>
    say`Let token balances decide who holds the sender's own ${named(short)} on ${account(contract)} ${ONLY_MODULES}`,
  grantTokenRoleFromModule: ([short, token, units], contract) =>
    say`Grant the sender's own ${named(short)} on ${account(contract)} to anyone with ${amount(units, token)} ${ONLY_MODULES}`,
  setThresholdFromModule: ([short, token, units], contract) =>
    say`Ask ${amount(units, token)} for the sender's own ${named(short)} on ${account(contract)} ${ONLY_MODULES}`,
  transferAdminRole: ([id, admin], contract) =>
    admin === BURN_ROLE
      ? say`Burn the admin of ${role(id)} on ${account(contract)}`
      : say`Let holders of ${role(admin)} grant and revoke ${role(id)} on ${account(contract)}`,
  setTokenGated: ([id, gated], contract) =>
    say`Let ${gated ? "token balances" : "grants"} decide who holds ${role(id)} on ${account(contract)}`,
  setThreshold: ([id, token, units], contract) =>
    say`Ask ${amount(units, token)} for ${role(id)} on ${account(contract)}`,
});

const explain2023 = explainer(inverter2023Abi, {
  ...inBoth,
  burnAdminRole: burnOwn,
  toggleModuleSelfManagement: (_, contract) =>
    say`Switch the sender between its own roles and the global ones on ${account(contract)} ${ONLY_MODULES}`,
});

export function explainInverterCall(contract: Address, data: Hex): Sentence | undefined {
  return explainV1(contract, data) ?? explain2023(contract, data) ?? explainAccessControlCall(contract, data);
}

export function explainInverterRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: inverterAbi, data });
  switch (error.errorName) {
    case "Module__Authorizer__NotActiveModule":
    case "Module__RoleAuthorizer__NotActiveModule":
      return say`only an active module can send this, and ${account(error.args[0])} is none`;
    case "Module__RoleAuthorizer__ModuleNotSelfManaged":
      return say`the module is not self-managed`;
    case "Module__Authorizer__AdminRoleCannotBeEmpty":
      return say`the last admin cannot be removed`;
    case "Module__RoleAuthorizer__OwnerRoleCannotBeEmpty":
      return say`the last owner cannot be removed`;
    case "Module__Authorizer__OrchestratorCannotHaveAdminRole":
      return say`the orchestrator cannot be an admin`;
    case "Module__CallerNotAuthorized":
      return say`${account(error.args[1])} does not hold ${role(error.args[0])}`;
    case "Module__AUT_TokenGated_Roles__RoleNotTokenGated":
      return say`the role is not token-gated`;
    case "Module__AUT_TokenGated_Roles__RoleNotEmpty":
      return say`gating changes only while the role is empty`;
    case "Module__AUT_TokenGated_Roles__InvalidToken":
      return say`${account(error.args[0])} is not a token`;
    case "Module__AUT_TokenGated_Roles__InvalidThreshold":
      return say`a threshold must be above zero`;
    case "Module__AUT_TokenGated_Roles__TokenRoleMustHaveThreshold":
      return say`the role is token-gated, and ${account(error.args[1])} has no threshold`;
    default:
      return undefined;
  }
}
