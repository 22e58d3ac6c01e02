/** Part of the public API. */
export type SystemName =
  | "safe"
  | "ownable"
  | "access-control"
  | "proxy"
  | "timelock"
  | "zodiac-roles"
  | "zodiac-roles-v1"
  | "zodiac-delay"
  | "forte"
  | "forte-v1"
  | "erc3643"
  | "frictionless"
  | "polymath-gtm"
  | "cmtat"
  | "inverter"
  | "fraction"
  | "role-manager";
