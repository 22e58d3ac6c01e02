import { erc3643 } from "./erc3643";
import { forte } from "./forte";
import { fraction } from "./fraction";
import { frictionless } from "./frictionless";
import { polymath } from "./polymath";
import { roleManager } from "./role-manager";
import type { Scenario } from "./scenario";
import { timelock } from "./timelock";
import { treasury } from "./treasury";

/** Deployed in this order. Add to the end, so that earlier addresses stay as they are. */
export const SCENARIOS = [
  treasury,
  forte,
  erc3643,
  fraction,
  roleManager,
  frictionless,
  polymath,
  timelock,
] as const satisfies readonly Scenario[];

type AddressesOf<List> = List extends readonly [Scenario<infer Addresses>, ...infer Rest]
  ? Addresses & AddressesOf<Rest>
  : unknown;

export type DemoAddresses = AddressesOf<typeof SCENARIOS>;
