export function isNearlySpent(left: bigint, whole: bigint): boolean {
  return left * 10n <= whole;
}
