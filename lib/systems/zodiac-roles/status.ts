/** The contract's own names for a refusal, in the order of its enum, each with its meaning. */
export const STATUS_MEANINGS = {
  Ok: "the call is allowed",
  DelegateCallNotAllowed: "the role may not make this call by delegatecall",
  TargetAddressNotAllowed: "the role has no access to this contract",
  FunctionNotAllowed: "the role may not call this function",
  SendNotAllowed: "the role may not send value with this call",
  OrViolation: "none of the allowed alternatives matches",
  NorViolation: "a value is one of those that are ruled out",
  ParameterNotAllowed: "a parameter is not the allowed value",
  ParameterLessThanAllowed: "a parameter is too small",
  ParameterGreaterThanAllowed: "a parameter is too large",
  ParameterNotAMatch: "a list has the wrong number of items",
  NotEveryArrayElementPasses: "an item of a list is not allowed",
  NoArrayElementPasses: "the first item of a list is not allowed",
  ParameterNotSubsetOfAllowed: "a list is empty, or holds items that are not allowed",
  BitmaskOverflow: "a parameter is too short for its bit mask",
  BitmaskNotAllowed: "a parameter does not match its bit mask",
  CustomConditionViolation: "the custom checker refuses the call",
  AllowanceExceeded: "the amount is more than the allowance has left",
  CallAllowanceExceeded: "the allowance has no calls left",
  EtherAllowanceExceeded: "the value is more than the allowance has left",
} as const;

export type Status = keyof typeof STATUS_MEANINGS;

export const STATUSES = Object.keys(STATUS_MEANINGS) as Status[];
