import type { Address, Hex } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Decimal } from "@/lib/model/call";
import { forteAbi } from "../abi";
import { oracleKey } from "../state";

// Rules emit events on every transfer, so only the events that name policies, contracts or accounts are fetched.
const DISCOVERING = [
  "PolicyCreated",
  "PolicyDeleted",
  "PolicyApplied",
  "PolicySubsciberAdded",
  "CallingFunctionCreated",
  "RuleCreated",
  "RoleGranted",
  "CallingContractAdminRoleGranted",
  "AdminAddedToForeignCallPermissions",
  "ForeignCallPermissionsRemoved",
] as const;

type Discovering = Extract<(typeof forteAbi)[number], { type: "event"; name: (typeof DISCOVERING)[number] }>;

const EVENTS = forteAbi.filter(
  (item): item is Discovering => item.type === "event" && DISCOVERING.some((name) => name === item.name),
);

export interface PolicyHistory {
  origin: "unseen" | "mined" | "simulated";
  deleted: boolean;
  wasApplied: boolean;
  selectors: Set<Hex>;
  lastRuleId: number;
  subscribers: Set<Address>;
}

export interface EngineHistory {
  policies: Map<Decimal, PolicyHistory>;
  contracts: Set<Address>;
  oracles: Map<string, { address: Address; selector: Hex; added: Set<Address> }>;
  /** For each role, when each account was last given it, as a position among the events. */
  grants: Map<Hex, Map<Address, number>>;
  gaps: Gap[];
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, blank: () => Value): Value {
  const value = map.get(key) ?? blank();
  map.set(key, value);
  return value;
}

export function blankHistory(): PolicyHistory {
  return {
    origin: "unseen",
    deleted: false,
    wasApplied: false,
    selectors: new Set(),
    lastRuleId: 0,
    subscribers: new Set(),
  };
}

/** Events give only candidates: the getters confirm the current state. */
export async function readHistory(view: ChainView, engine: Address): Promise<EngineHistory> {
  const { events, simulated, gaps } = await readEvents(view, engine, EVENTS);
  const history: EngineHistory = {
    policies: new Map(),
    contracts: new Set(),
    oracles: new Map(),
    grants: new Map(),
    gaps,
  };
  const policy = (id: bigint): PolicyHistory => entry(history.policies, String(id), blankHistory);
  for (const [position, { eventName, args }] of events.entries()) {
    const isMined = position < events.length - simulated;
    switch (eventName) {
      case "PolicyCreated":
        policy(args.policyId).origin = isMined ? "mined" : "simulated";
        break;
      case "PolicyDeleted":
        policy(args.policyId).deleted = true;
        break;
      case "PolicyApplied":
        history.contracts.add(args.callingContract);
        for (const id of args.policyIds) policy(id).wasApplied ||= isMined;
        break;
      case "PolicySubsciberAdded":
        policy(args.policyId).subscribers.add(args.subscriber);
        break;
      case "CallingFunctionCreated":
        policy(args.policyId).selectors.add(args.callingFunctionSelector);
        break;
      case "RuleCreated":
        policy(args.policyId).lastRuleId = Number(args.ruleId);
        break;
      case "RoleGranted":
        entry(history.grants, args.role, () => new Map<Address, number>()).set(args.account, position);
        break;
      case "CallingContractAdminRoleGranted":
        history.contracts.add(args.callingContract);
        break;
      default: {
        const which = { address: args.foreignCallContract, selector: args.selector };
        const oracle = entry(history.oracles, oracleKey(which), () => ({
          ...which,
          added: new Set<Address>(),
        }));
        if ("adminAddress" in args) oracle.added.add(args.adminAddress);
      }
    }
  }
  return history;
}
