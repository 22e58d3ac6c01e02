import type { Address, Hex } from "viem";

export const ROLES_2_1_0: Address = "0x9646fDAD06d3e24444381f44362a3B0eB343D337";
export const ROLES_2_1_1: Address = "0xF2964CE6161ce0e75964Fe7927cE114cb0B283D5";

export const MASTERCOPY_VERSIONS: Record<Address, string> = {
  [ROLES_2_1_0]: "2.1.0",
  [ROLES_2_1_1]: "2.1.1",
};

export const MULTISEND_UNWRAPPER: Address = "0xB4Cd4bb764C089f20DA18700CE8bc5e49F369efD";
export const LEGACY_MULTISEND_UNWRAPPER: Address = "0x93B7fCbc63ED8a3a24B59e1C3e6649D50B7427c0";
export const MODULE_PROXY_FACTORY: Address = "0x000000000000aDdB49795b0f9bA5BC298cDda236";

/** Safe 1.4.1's MultiSend and MultiSendCallOnly. */
export const MULTISENDS: Address[] = [
  "0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526",
  "0x9641d764fc13c8B624c04430C7356C1C7C8102e2",
];
export const MULTISEND_SELECTOR: Hex = "0x8d80ff0a";
