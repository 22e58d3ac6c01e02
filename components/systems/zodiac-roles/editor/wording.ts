import type { RuleKind } from "@/lib/systems/zodiac-roles/editor/rule";

/** Each label follows the parameter's name in a sentence. */
export const KIND_LABELS: Record<RuleKind, string> = {
  any: "is anything",
  equal: "is equal to",
  oneOf: "is one of",
  noneOf: "is none of",
  avatar: "is the avatar",
  greater: "is greater than",
  less: "is less than",
  signedGreater: "is greater than (signed)",
  signedLess: "is less than (signed)",
  bitmask: "matches a bit mask",
  custom: "passes a custom checker",
  allowance: "is within an allowance",
  etherAllowance: "sends value within an allowance",
  callAllowance: "counts against an allowance",
  and: "meets all of",
  or: "meets at least one of",
  nor: "meets none of",
  fields: "has conditions on its parts",
  items: "has exactly these items",
  every: "has only items that pass",
  some: "has some item that passes",
  subset: "is a subset of",
  call: "holds a call",
  encoded: "holds ABI-encoded values",
  stored: "is as stored",
};

export const KIND_HINTS: Partial<Record<RuleKind, string>> = {
  some: "The contract looks only at the first item, and reverts on an empty list.",
  every: "An empty list passes too.",
  subset: "The list must not be empty, and each item must match a different entry.",
  stored:
    "The editor cannot show this part of the condition as fields. It is kept unless you choose another condition.",
};
