export { type ChainAnswers, checkCall } from "./check-call";
export { type ChainVerdict, checkOnChain, checkWithChainReads } from "./on-chain";
export type { Allowed, CheckRequest, Denied, FailedNode, RefusalStatus, Unknown, Verdict } from "./types";
