import { type Address, type Hex, stringToHex } from "viem";
import type { Decimal } from "@/lib/model/call";

export const ADMIN = stringToHex("ADMIN", { size: 32 });
export const OPERATOR = stringToHex("OPERATOR", { size: 32 });

/** In the order of the contract's enum. */
export const TRANSFER_TYPES = ["general", "issuance", "redemption"] as const;
export const FLAG_NAMES = ["accredited", "cannot buy from an offering", "volume-restricted"];
export const PART_TITLES = {
  token: "token",
  gtm: "General Transfer Manager",
  permissions: "General Permission Manager",
} as const;
export type PartName = keyof typeof PART_TITLES;

/** Unix seconds. In an investor's record, 0 means the default. */
export interface Locks<Time = Decimal> {
  canSendAfter: Time;
  canReceiveAfter: Time;
}

export interface Kyc<Time = Decimal> extends Locks<Time> {
  investor: Address;
  expiry: Time;
}

export interface Investor extends Kyc {
  flags: number[];
}

export type Requirements = readonly [
  fromValidKyc: boolean,
  toValidKyc: boolean,
  fromRestricted: boolean,
  toRestricted: boolean,
];

export interface Rules {
  paused: boolean;
  issuanceAddress: Address;
  defaults: Locks;
  /** By transfer type. */
  requirements: Requirements[];
}

export interface Module {
  address: Address;
  name: string;
  part: PartName | null;
  type: "permission" | "transfer";
  archived: boolean;
  factory: Address;
}

export interface Grant {
  delegate: Address;
  module: Address;
  permission: Hex;
}

export interface PermissionManager {
  address: Address;
  /** The token consults this module. */
  isActive: boolean;
  delegates: { address: Address; details: Hex }[];
  /** Inactive grants included. */
  grants: Grant[];
}

export interface PolymathState {
  address: Address;
  part: PartName;
  /** The block's time. Facts must not depend on it. */
  now: number;
  token: Address;
  owner: Address;
  frozen: boolean;
  modules: Module[];
  managers: PermissionManager[];
  gtm?: Rules & { investors: Investor[]; dataStore: Address | undefined };
}

export function whyGrantInactive(manager: PermissionManager, { delegate }: Grant): string | undefined {
  if (!manager.isActive) return "The token does not consult this permission manager.";
  return manager.delegates.some(({ address }) => address === delegate)
    ? undefined
    : "The account is not a delegate. Adding it as one revives this.";
}

export function delegatesWith({ managers }: PolymathState, module: Address, permission: Hex): Address[] {
  const live = managers.flatMap((manager) =>
    manager.grants.filter(
      (grant) =>
        grant.module === module && grant.permission === permission && !whyGrantInactive(manager, grant),
    ),
  );
  return [...new Set(live.map(({ delegate }) => delegate))];
}

export const isActive = ({ modules }: PolymathState, module: Address): boolean =>
  modules.some(({ address, archived }) => address === module && !archived);

export const hasKycData = ({ canSendAfter, canReceiveAfter, expiry }: Kyc): boolean =>
  [canSendAfter, canReceiveAfter, expiry].some((each) => each !== "0");
