import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";

// A policy as the engine stores it, in plain JSON. Names and texts are unchecked labels.

export const PType = {
  address: 0,
  string: 1,
  uint256: 2,
  bool: 3,
  void: 4,
  bytes: 5,
  valueArray: 6,
  referenceArray: 7,
} as const;

export const Opcode = {
  NUM: 0,
  NOT: 1,
  PLH: 2,
  ASSIGN: 3,
  PLHM: 4,
  ADD: 5,
  SUB: 6,
  MUL: 7,
  DIV: 8,
  LT: 9,
  GT: 10,
  EQ: 11,
  AND: 12,
  OR: 13,
  GTEQL: 14,
  LTEQL: 15,
  NOTEQ: 16,
  TRU: 17,
  TRUM: 18,
} as const;

export const InputKind = { argument: 0, foreignCall: 1, tracker: 2, global: 3, mappedTracker: 4 } as const;
export const EffectType = { revert: 0, event: 1, expression: 2 } as const;

/** In the engine's order. */
export const POLICY_TYPES = ["closed", "open", "disabled"] as const;
export type PolicyType = (typeof POLICY_TYPES)[number];

export interface Placeholder {
  pType: number;
  typeSpecificIndex: Decimal;
  /** 1 foreign call, 2 tracker, or a global's number times 4; 0 for an encoded value. */
  flags: number;
}

export interface Effect {
  valid: boolean;
  dynamicParam: boolean;
  effectType: number;
  pType: number;
  param: Hex;
  text: Hex;
  errorMessage: string;
  instructionSet: Decimal[];
  eventPlaceholderIndex: Decimal;
}

export interface RuleBody {
  instructionSet: Decimal[];
  rawData: { instructionSetIndex: Decimal[]; argumentTypes: number[]; dataValues: Hex[] };
  placeHolders: Placeholder[];
  positiveEffectPlaceHolders: Placeholder[];
  negativeEffectPlaceHolders: Placeholder[];
  posEffects: Effect[];
  negEffects: Effect[];
}

export interface StoredRule {
  id: number;
  name: string;
  description: string;
  body: RuleBody;
}

export interface StoredFunction {
  selector: Hex;
  parameterTypes: number[];
  name: string;
  signature: string;
  encodedValues: string;
  /** In the order in which they run. */
  ruleIds: number[];
  /** False for one that is stored but left out of the policy's list. */
  listed: boolean;
}

export interface StoredTracker {
  id: number;
  name: string;
  pType: number;
  mapped: boolean;
  keyType: number;
  arrayType: number;
  /** ABI-encoded, as are all values and keys here. */
  value: Hex;
  initialValue: Hex;
  /** The keys that an admin has set, once each: with the value last set, and the live one ("0x" for none). */
  entries: { key: Hex; initialValue: Hex; value: Hex }[];
}

export interface ForeignCallInput {
  eType: number;
  index: Decimal;
}

export interface StoredForeignCall {
  id: number;
  name: string;
  signature: string;
  address: Address;
  selector: Hex;
  returnType: number;
  parameterTypes: number[];
  inputs: ForeignCallInput[];
  mappedKeys: ForeignCallInput[];
  callingFunction: Hex;
}

export interface PolicyContent {
  id: Decimal;
  name: string;
  description: string;
  type: PolicyType;
  /** The listed ones first, in the engine's order. */
  functions: StoredFunction[];
  /** Those that no function lists too. */
  rules: StoredRule[];
  trackers: StoredTracker[];
  foreignCalls: StoredForeignCall[];
  /** The engine's counters. Deleting does not lower them. */
  lastIds: { rule: number; tracker: number; foreignCall: number };
}

export function emptyContent(id: Decimal): PolicyContent {
  const lastIds = { rule: 0, tracker: 0, foreignCall: 0 };
  return {
    id,
    name: "",
    description: "",
    type: "open",
    functions: [],
    rules: [],
    trackers: [],
    foreignCalls: [],
    lastIds,
  };
}
