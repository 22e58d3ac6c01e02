import { type Hex, zeroHash } from "viem";
import { z } from "zod";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import type { BlockRef } from "@/lib/chain/view";
import { parseContractId } from "@/lib/config/contract-id";
import type { Services } from "@/lib/kernel/endpoint";
import { parsedBy } from "@/lib/kernel/fields";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, callSchema, parseInput } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { parseKey } from "../keys";
import { type ChainVerdict, checkOnChain } from "./on-chain";

/** The zero key cannot be granted, but it can be asked about. */
const parseRole = (text: string): Hex | undefined =>
  text === "" ? undefined : text === zeroHash ? zeroHash : parseKey(text);

export const checkBodySchema = z.object({
  contract: z.string(),
  account: addressSchema,
  role: parsedBy(parseRole).nullish(),
  block: z.int().nonnegative().optional(),
  draft: pendingCallsSchema.optional(),
});

export interface CheckAnswer {
  result: ChainVerdict;
  block: BlockRef;
  names: Names;
}

/** Answers the body of a request to check a call. Without `logWaitMs` it waits for the whole history. */
export function answerCheck(body: unknown, services: Services, logWaitMs?: number): Promise<CheckAnswer> {
  return withFreshHead(() => answerAtOneBlock(body, services, logWaitMs));
}

async function answerAtOneBlock(
  body: unknown,
  { viewAfterDraft, resolveNames }: Services,
  logWaitMs: number | undefined,
): Promise<CheckAnswer> {
  const { contract, account, role: key, block, draft } = parseInput(checkBodySchema, body, "The request");
  const call = parseInput(callSchema, body, "The request");
  const { chainId, address: modifier } = parseContractId(contract);
  const role = key ?? undefined;
  const base = await openView(chainId, { block, logWaitMs });
  const { view, draftProblem } = await viewAfterDraft(base, draft);
  const result: ChainVerdict = draftProblem
    ? {
        verdict: "unknown",
        modifier,
        account,
        role,
        reason: "the state after the draft could not be worked out",
        passed: [],
        gaps: [{ part: "the draft's changes", reason: draftProblem }],
      }
    : await checkOnChain(view, modifier, { account, role, call });
  return { result, block: base.block, names: await resolveNames(view, result) };
}
