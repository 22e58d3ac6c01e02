import type { Address, Hex } from "viem";
import type { accessManagerAbi } from "@/contracts-abi/access-manager";
import type { EventOf } from "@/lib/kernel/events";
import { callTo } from "@/lib/model/call";
import { type Delay, type Operation, PUBLIC_ROLE } from "./state";

export interface RoleLeads {
  accounts: Set<Address>;
  label?: string;
  grantDelay?: Delay["next"];
}

export interface TargetLeads {
  selectors: Set<Hex>;
  adminDelay?: Delay["next"];
}

interface Leads {
  roles: Map<bigint, RoleLeads>;
  targets: Map<Address, TargetLeads>;
  operations: Map<Hex, Omit<Operation, "readyAt">>;
}

/** Everything that the events name. The contract cannot list any of it, and its getters then say what still holds. */
export function discover(events: EventOf<typeof accessManagerAbi>[]): Leads {
  const { roles, targets, operations }: Leads = {
    roles: new Map(),
    targets: new Map(),
    operations: new Map(),
  };
  function role(id: bigint): RoleLeads {
    const leads = roles.get(id) ?? { accounts: new Set() };
    roles.set(id, leads);
    return leads;
  }
  function target(address: Address): TargetLeads {
    const leads = targets.get(address) ?? { selectors: new Set() };
    targets.set(address, leads);
    return leads;
  }

  role(0n);
  for (const { eventName, args } of events) {
    if ("roleId" in args) role(args.roleId);
    switch (eventName) {
      case "RoleGranted":
        role(args.roleId).accounts.add(args.account);
        break;
      case "RoleLabel":
        role(args.roleId).label = args.label;
        break;
      case "RoleAdminChanged":
        role(args.admin);
        break;
      case "RoleGuardianChanged":
        role(args.guardian);
        break;
      case "RoleGrantDelayChanged":
        role(args.roleId).grantDelay = { seconds: args.delay, from: args.since };
        break;
      case "TargetClosed":
        target(args.target);
        break;
      case "TargetFunctionRoleUpdated":
        target(args.target).selectors.add(args.selector);
        break;
      case "TargetAdminDelayUpdated":
        target(args.target).adminDelay = { seconds: args.delay, from: args.since };
        break;
      case "OperationScheduled":
        operations.set(args.operationId, {
          id: args.operationId,
          caller: args.caller,
          call: callTo(args.target, args.data),
        });
        break;
      case "OperationExecuted":
      case "OperationCanceled":
        operations.delete(args.operationId);
    }
  }
  roles.delete(BigInt(PUBLIC_ROLE));
  return { roles, targets, operations };
}
