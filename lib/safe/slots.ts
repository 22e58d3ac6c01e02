import { type Hex, pad } from "viem";

export const SINGLETON_SLOT: Hex = pad("0x0");
export const MODULES_SLOT: Hex = pad("0x1");
export const OWNERS_SLOT: Hex = pad("0x2");
export const NONCE_SLOT: Hex = pad("0x5");
export const APPROVED_HASHES_SLOT: Hex = pad("0x8");
export const GUARD_SLOT: Hex = "0x4a204f620c8c5ccdca3fd54d003badd85ba500436a431f0cbda4f558c93c34c8";
export const MODULE_GUARD_SLOT: Hex = "0xb104e0b93118902c651344349b610029d694cfdec91c589c91ebafbcd0289947";
export const FALLBACK_HANDLER_SLOT: Hex =
  "0x6c9a6c4a39284e37ed1cf53d337577d14212a4870fb976a4366c693b939918d5";
