/** Sizes past which input is refused. docs/limits.md gives the reasons. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  callsPerBatch: 1_000,
  nestingDepth: 8,
  valueDepth: 32,
  titleLength: 120,
} as const;
