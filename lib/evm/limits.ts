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
  /** These bound the search for who may call a contract's functions. A step is one opcode. */
  probeGas: 10_000_000,
  stepsPerProbe: 60_000,
  stepsPerView: 10_000,
  stepsPerFunction: 200_000,
  stepsPerContract: 4_000_000,
  functions: 600,
  roleIds: 40,
  /** For one guard: the accounts that are looked up in its mapping, and those that are listed. */
  candidates: 500,
  holders: 100,
  callerTrials: 1_500,
  /** For a getter that is only asked for the addresses and ids that it returns. */
  plainGetterGas: 300_000,
  /** The calldata that a trace keeps in all. Past it, a call keeps only its start. */
  inputBytes: 8_000_000,
  /** A lane with no task running gets a further one. */
  workers: 2,
  /** In each lane. */
  waitingTasks: 200,
} as const;
