export { checkCall } from "./check-call";
export { type ChainVerdict, checkWithChainReads } from "./on-chain";
export type { CheckRequest, Denied } from "./types";
