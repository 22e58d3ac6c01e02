/** Sizes past which input is refused. docs/limits.md gives the reasons. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  callsPerBatch: 1_000,
  /** Over all the proposals that one draft is divided into. */
  callsPerDraft: 15_000,
  /** Lists and long batches are split to stay below this, well under EIP-7825's cap of 2^24. */
  gasPerProposal: 10_000_000,
  listRows: 50_000,
  /** Unpacked. */
  workbookBytes: 32 * 1024 * 1024,
  workbookCells: 2_000_000,
  nestingDepth: 8,
  valueDepth: 32,
  titleLength: 120,
} as const;

/** How long a page or preview waits for a long history before it answers with what it has, and says so. */
export const HISTORY_WAIT_MS = 20_000;
