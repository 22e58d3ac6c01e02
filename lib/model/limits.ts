/** Sizes past which input is refused. docs/limits.md gives the reasons. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  callsPerBatch: 1_000,
  /** Over all the proposals that one draft is divided into. */
  callsPerDraft: 15_000,
  /** What lists and long batches are divided by: well under the 2^24 that caps a transaction. */
  gasPerProposal: 10_000_000,
  listRows: 50_000,
  nestingDepth: 8,
  valueDepth: 32,
  titleLength: 120,
} as const;

/** How long a page or preview waits for a long history before it answers with what it has, and says so. */
export const HISTORY_WAIT_MS = 20_000;
