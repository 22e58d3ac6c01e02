import { type Address, getAddress, type Hex, toFunctionSelector, zeroAddress } from "viem";
import type { Observation } from "@/lib/kernel/system";
import { account, listOf, type Phrase, say } from "@/lib/model/sentence";
import { safeContractName } from "@/lib/names/safe-contracts";
import type { ModifierState } from "./modifier";
import { type AnyFunction, callee, NO_SELECTOR, type RoleOf } from "./roles";

export interface RolesOf<Key, Fn extends AnyFunction> extends ModifierState {
  roles: RoleOf<Key, Fn>[];
  defaultRoles: Record<string, Key>;
}

/** What differs between Roles v1 and v2. */
export interface Dialect<Key, Fn> {
  nameOf(key: Key): Phrase;
  /** Whether nothing holds the parameter at this position to chosen values. */
  isFree(fn: Fn, position: number): boolean;
  /** The only words that can pass at this position, if the conditions list them. */
  allowedWords(fn: Fn, position: number): Hex[] | undefined;
  /** False where no form edits permissions. */
  hasForms: boolean;
}

export type Risk = Pick<Observation, "severity" | "text" | "remedy">;

function bySelector<Entry>(entries: Record<string, Entry>): Map<Hex, Entry> {
  return new Map(Object.entries(entries).map(([signature, entry]) => [toFunctionSelector(signature), entry]));
}

/** `position` holds the account that gets the assets, or the right to take them. A zero at `size` gives it nothing. */
const BENEFICIARIES = bySelector<{ position: number; noun: string; size?: number }>({
  "transfer(address,uint256)": { position: 0, noun: "recipient" },
  "transferFrom(address,address,uint256)": { position: 1, noun: "recipient" },
  "safeTransferFrom(address,address,uint256)": { position: 1, noun: "recipient" },
  "safeTransferFrom(address,address,uint256,bytes)": { position: 1, noun: "recipient" },
  "safeTransferFrom(address,address,uint256,uint256,bytes)": { position: 1, noun: "recipient" },
  "safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)": { position: 1, noun: "recipient" },
  // No `size`: ERC-721 shares this selector, and its token 0 may exist.
  "approve(address,uint256)": { position: 0, noun: "spender" },
  "increaseAllowance(address,uint256)": { position: 0, noun: "spender", size: 1 },
  "approveDelegation(address,uint256)": { position: 0, noun: "borrower", size: 1 },
  "setApprovalForAll(address,bool)": { position: 0, noun: "operator", size: 1 },
  // Permit2.
  "approve(address,address,uint160,uint48)": { position: 1, noun: "spender", size: 2 },
  "transferFrom(address,address,uint160,address)": { position: 1, noun: "recipient", size: 2 },
});

export function freeRecipient<Fn extends AnyFunction>(
  { isFree, allowedWords }: Dialect<never, Fn>,
  role: Phrase,
  target: Address,
  fn: Fn,
): Risk | undefined {
  const beneficiary = BENEFICIARIES.get(fn.selector);
  if (!beneficiary || !isFree(fn, beneficiary.position)) return undefined;
  const { noun, size } = beneficiary;
  if (size !== undefined && allowedWords(fn, size)?.every((word) => BigInt(word) === 0n)) return undefined;
  return {
    severity: "high",
    text: say`${role} may call ${callee(target, fn.selector)} with ${noun === "operator" ? "an" : "a"} ${noun} of its own choice, so a member can take whatever amount it allows.`,
    remedy: `Limit the ${noun} to known accounts.`,
  };
}

/** A Safe's functions that give one account a part in it. `controls`: that account can then sign, act or block. */
const APPOINTMENTS = bySelector<{ position: number; noun: string; controls: boolean }>({
  "setFallbackHandler(address)": { position: 0, noun: "fallback handler", controls: false },
  "setDomainVerifier(bytes32,address)": { position: 1, noun: "signature verifier", controls: false },
  "enableModule(address)": { position: 0, noun: "module", controls: true },
  "setGuard(address)": { position: 0, noun: "guard", controls: true },
  "setModuleGuard(address)": { position: 0, noun: "module guard", controls: true },
  "swapOwner(address,address,address)": { position: 2, noun: "new owner", controls: true },
  "addOwnerWithThreshold(address,uint256)": { position: 0, noun: "new owner", controls: true },
});

function isStockHandler(address: Address): boolean {
  return address === zeroAddress || (safeContractName(address)?.endsWith("handler") ?? false);
}

/** For a permission on the role's own Safe or modifier. Without `fn`, the whole target is allowed. */
export function selfEscalation<Fn extends AnyFunction>(
  { allowedWords }: Dialect<never, Fn>,
  role: Phrase,
  target: Address,
  fn: Fn | undefined,
): Risk | undefined {
  if (fn?.selector === NO_SELECTOR) return undefined;
  const call = fn ? callee(target, fn.selector) : say`every function of ${account(target)}`;
  const appointment = fn && APPOINTMENTS.get(fn.selector);
  const words = appointment && allowedWords(fn, appointment.position);
  if (!words)
    return {
      severity: "critical",
      text: say`${role} may call ${call}, which is its own Safe or modifier. A member may be able to give itself any power.`,
      remedy: "Revoke it, unless its conditions are sure to keep owners, modules and roles out of reach.",
    };
  const allowed = words.map((word) => getAddress(`0x${word.slice(2).padStart(40, "0").slice(-40)}`));
  const text = say`${role} may call ${call}, which is its own Safe or modifier, but only with ${listOf(allowed.map(account), "or")} as the ${appointment.noun}.`;
  if (appointment.controls)
    return {
      severity: "high",
      text: say`${text} A member can make that change of control without the owners.`,
      remedy: "Revoke it, and have the owners make the change when it is needed.",
    };
  return allowed.every(isStockHandler)
    ? { severity: "low", text, remedy: "Revoke it if the role no longer needs it." }
    : {
        severity: "medium",
        text: say`${text} That code can approve signatures in the Safe's name.`,
        remedy: "Keep it only for code that you have read, and that cannot be upgraded.",
      };
}
