import { allowance } from "./allowance";
import { cmtat } from "./cmtat";
import { erc3643 } from "./erc3643";
import { forte } from "./forte";
import { forteV1 } from "./forte-v1";
import { fraction } from "./fraction";
import { frictionless } from "./frictionless";
import { hostileProposal } from "./hostile-proposal";
import { inverter } from "./inverter";
import { polymath } from "./polymath";
import { priceDesk } from "./price-desk";
import { protocol } from "./protocol";
import { roleManager } from "./role-manager";
import type { Scenario } from "./scenario";
import { timelock } from "./timelock";
import { treasury } from "./treasury";
import { twinTreasury } from "./treasury/twin";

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
  cmtat,
  twinTreasury,
  forteV1,
  inverter,
  allowance,
  hostileProposal,
  protocol,
  priceDesk,
] as const satisfies readonly Scenario[];

/** How the overview groups the scenarios' pinned contracts. */
export const GROUPS: Record<string, readonly Scenario[]> = {
  Treasury: [treasury, twinTreasury, timelock, allowance, hostileProposal],
  "Token rules": [forte, forteV1],
  Securities: [erc3643, frictionless, polymath, cmtat],
  Protocols: [protocol, priceDesk, fraction, roleManager, inverter],
};

type AddressesOf<List> = List extends readonly [Scenario<infer Addresses>, ...infer Rest]
  ? Addresses & AddressesOf<Rest>
  : unknown;

export type DemoAddresses = AddressesOf<typeof SCENARIOS>;
