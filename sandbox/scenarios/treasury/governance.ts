import {
  type Address,
  type Hex,
  keccak256,
  pad,
  parseEther,
  parseUnits,
  toFunctionSelector,
  toHex,
} from "viem";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { artifact } from "@/sandbox/artifacts/compile";
import { accounts } from "@/sandbox/chain/accounts";
import { flatten } from "@/sandbox/deploy/conditions";
import { SAFE_ADDRESSES, ZODIAC_ADDRESSES } from "@/sandbox/deploy/infrastructure";
import { enableModule } from "@/sandbox/deploy/safe";
import { roleKey, rolesCall, rolesV1Call } from "@/sandbox/deploy/zodiac";
import type { TreasuryAddresses } from "./contracts";
import {
  approval,
  GRANTS_ALLOWANCE,
  guardianPermissions,
  managerPermissions,
  type Permission,
  vaultDeposit,
  vaultRedemption,
} from "./permissions";

const MANAGER = roleKey("MANAGER");
const GUARDIAN = roleKey("GUARDIAN");
const MONTH_SECONDS = 30n * 24n * 3600n;

/** What the treasury has executed so far, one Safe transaction to a list. */
export function history(at: TreasuryAddresses): Call[][] {
  return [
    launchToken(at),
    setUpRolesV1(at),
    setUpRoles(at),
    [...appointGuardian(at), ...admitSubRoles(at)],
    retire(at),
  ];
}

/** What still waits for a second signature. */
export function pendingProposal(at: TreasuryAddresses): { title: string; calls: Call[] } {
  const borrow = toFunctionSelector("borrow(address,uint256,uint256,uint16,address)");
  return {
    title: "Let MANAGER use the wstETH vault, and stop borrowing",
    calls: [
      ...grant(at.roles, MANAGER, [vaultDeposit(at.wstethVault), vaultRedemption(at.wstethVault)]),
      permit(at.roles, MANAGER, approval(at.wsteth, at.pool, at.wstethVault)),
      rolesCall(at.roles, "revokeFunction", [MANAGER, at.pool, borrow]),
    ],
  };
}

function launchToken({ token, treasurySafe, managerSafe }: TreasuryAddresses): Call[] {
  const { abi } = artifact("GovernanceToken");
  const grantRole = (role: string, account: Address): Call =>
    encodeCall(token, abi, "grantRole", [keccak256(toHex(role)), account]);
  return [
    grantRole("MINTER_ROLE", treasurySafe),
    grantRole("PAUSER_ROLE", treasurySafe),
    grantRole("PAUSER_ROLE", managerSafe),
    encodeCall(token, abi, "mint", [treasurySafe, parseEther("10000000")]),
  ];
}

function setUpRolesV1(at: TreasuryAddresses): Call[] {
  const [role, staticParameter, equalTo, noOptions] = [1, 0, 0, 0];
  const call = (name: string, ...args: unknown[]): Call => rolesV1Call(at.rolesV1, name, args);
  const pin = (target: Address, signature: string, index: bigint, value: Address): Call =>
    call(
      "scopeParameter",
      role,
      target,
      toFunctionSelector(signature),
      index,
      staticParameter,
      equalTo,
      pad(value),
    );
  const approve = toFunctionSelector("approve(address,uint256)");
  return [
    enableModule(at.treasurySafe, at.rolesV1),
    call("setMultisend", SAFE_ADDRESSES["1.3.0"].multiSend),
    call("assignRoles", at.managerSafe, [role], [true]),
    call("setDefaultRole", at.managerSafe, role),
    ...[at.usdc, at.dai, at.pool].map((target) => call("scopeTarget", role, target)),
    call("scopeAllowFunction", role, at.dai, approve, noOptions),
    call("scopeParameterAsOneOf", role, at.usdc, approve, 0n, staticParameter, [
      pad(at.pool),
      pad(at.router),
    ]),
    pin(at.pool, "supply(address,uint256,address,uint16)", 2n, at.treasurySafe),
    pin(at.pool, "withdraw(address,uint256,address)", 2n, at.treasurySafe),
  ];
}

function setUpRoles(at: TreasuryAddresses): Call[] {
  const call = (name: string, ...args: unknown[]): Call => rolesCall(at.roles, name, args);
  const budget = parseUnits("50000", 6);
  return [
    enableModule(at.treasurySafe, at.roles),
    ...splitBatches(at.roles),
    call("assignRoles", accounts.formerManager, [MANAGER], [true]),
    call("assignRoles", at.managerSafe, [MANAGER], [true]),
    call("setDefaultRole", at.managerSafe, MANAGER),
    call("setAllowance", GRANTS_ALLOWANCE, budget, 2n * budget, budget, MONTH_SECONDS, 0n),
    ...grant(at.roles, MANAGER, [...managerPermissions(at), vaultDeposit(at.retiredVault)]),
  ];
}

/** Both leave something behind: a function that `scopeTarget` would revive, and a role that `enableModule` would. */
function retire(at: TreasuryAddresses): Call[] {
  return [
    rolesCall(at.roles, "revokeTarget", [MANAGER, at.retiredVault]),
    rolesCall(at.roles, "disableModule", [at.managerSafe, accounts.formerManager]),
  ];
}

function appointGuardian(at: TreasuryAddresses): Call[] {
  return [
    rolesCall(at.roles, "assignRoles", [accounts.manager1, [GUARDIAN], [true]]),
    ...grant(at.roles, GUARDIAN, guardianPermissions(at)),
  ];
}

function admitSubRoles({ roles, subRoles }: TreasuryAddresses): Call[] {
  return [
    rolesCall(roles, "assignRoles", [subRoles, [MANAGER], [true]]),
    rolesCall(roles, "setDefaultRole", [subRoles, MANAGER]),
  ];
}

export function splitBatches(roles: Address): Call[] {
  const { multiSend, multiSendCallOnly } = SAFE_ADDRESSES["1.4.1"];
  const selector = toFunctionSelector("multiSend(bytes)");
  return [multiSend, multiSendCallOnly].map((to) =>
    rolesCall(roles, "setTransactionUnwrapper", [to, selector, ZODIAC_ADDRESSES.unwrapper]),
  );
}

export function grant(roles: Address, role: Hex, permissions: Permission[]): Call[] {
  const targets = [...new Set(permissions.map(({ target }) => target))];
  return [
    ...targets.map((target) => rolesCall(roles, "scopeTarget", [role, target])),
    ...permissions.map((permission) => permit(roles, role, permission)),
  ];
}

function permit(roles: Address, role: Hex, { target, signature, condition, send }: Permission): Call {
  const [selector, options] = [toFunctionSelector(signature), send ? 1 : 0];
  return condition
    ? rolesCall(roles, "scopeFunction", [role, target, selector, flatten(condition), options])
    : rolesCall(roles, "allowFunction", [role, target, selector, options]);
}
