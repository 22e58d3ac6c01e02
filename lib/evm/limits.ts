/** Where the local EVM stops. docs/limits.md gives the reasons. */
export const EVM_LIMITS = {
  transactionGas: 150_000_000,
  readGas: 3_000_000,
  /** These three count over one task, such as one run of a batch. */
  jumps: 2_000_000,
  stateReads: 10_000,
  frames: 20_000,
  /** Time in which the worker computes, as opposed to waiting for the node. */
  busyMs: 30_000,
  getterTrials: 3_000,
  inputBytes: 4_100,
  workers: 2,
  waitingTasks: 200,
} as const;
