/** The chain of the batch that was changed last. */
export const ACTIVE_CHAIN_KEY = "ambit.draft-chain";

export function draftKey(chainId: number | string): string {
  return `ambit.draft.${chainId}`;
}
