export { checkCall, type Knowledge } from "./check-call";
export { type ChainVerdict, checkAsking, checkOnChain } from "./on-chain";
export type { Allowed, CheckRequest, Denied, FailedNode, RefusalStatus, Unknown, Verdict } from "./types";
