import { type Hex, toFunctionSelector } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import { ADMIN_ROLE, type ManagerState } from "./state";

/** Functions that replace a contract's code or its admins, or that have it make any call. */
const TAKEOVERS = new Set(
  [
    "upgradeToAndCall(address,bytes)",
    "upgradeTo(address)",
    "upgradeAndCall(address,address,bytes)",
    "upgrade(address,address)",
    "changeAdmin(address)",
    "changeProxyAdmin(address,address)",
    "diamondCut((address,uint8,bytes4[])[],address,bytes)",
    "transferOwnership(address)",
    "setAuthority(address)",
    "grantRole(bytes32,address)",
    "multicall(bytes[])",
    "execTransactionFromModule(address,uint256,bytes,uint8)",
    "execTransactionFromModuleReturnData(address,uint256,bytes,uint8)",
    "schedule(address,uint256,bytes,bytes32,bytes32,uint256)",
    "scheduleBatch(address[],uint256[],bytes[],bytes32,bytes32,uint256)",
    "queueTransaction(address,uint256,string,bytes,uint256)",
  ].map((signature) => toFunctionSelector(signature)),
);

export function isTakeover(selector: Hex): boolean {
  return TAKEOVERS.has(selector);
}

/**
 * The roles that decide who may act. They include those that can have the manager take over a contract that it
 * owns, since that contract knows only the manager. A managed contract states such a role among its own facts.
 */
export function adminRolesOf({ roles, targets }: ManagerState): Decimal[] {
  const takeovers = targets
    .filter(({ isManaged, closed }) => !isManaged && !closed)
    .flatMap(({ functions }) => functions.filter(({ selector }) => isTakeover(selector)));
  return [ADMIN_ROLE, ...roles.map(({ admin }) => admin), ...takeovers.map(({ role }) => role)];
}

export function executionDelayOf(fact: Statement): Decimal | undefined {
  return typeof fact.executionDelay === "number" ? String(fact.executionDelay) : undefined;
}
