import type { Address, Hex } from "viem";
import type { Gap } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";
import { functionKey, plainText } from "@/lib/names/names";
import { paddedSelector } from "./calldata";
import { failedClauses, headline } from "./explain";
import type { CheckAnswer } from "./request";
import type { Allowed, FailedNode, RefusalStatus, Verdict } from "./types";

/** The public answer. docs/api.md describes each field. */
export interface PublicCheck {
  verdict: Verdict["verdict"];
  status?: RefusalStatus;
  reason: string;
  modifier: Address;
  role?: Hex;
  call?: Call;
  callIndex?: number;
  failures?: (FailedNode & { message: string })[];
  passed: Omit<Allowed, "verdict">[];
  block: number;
  complete: boolean;
  gaps: Gap[];
}

export function presentCheck({ result, block, names }: CheckAnswer): PublicCheck {
  const text = (sentence: Sentence): string => plainText(sentence, names).trim();
  const { verdict, modifier, role, gaps } = result;
  const common = {
    verdict,
    reason: text(headline(result)),
    modifier,
    role,
    passed: result.passed.map(({ verdict: _, ...step }) => step),
    block: block.number,
    complete: gaps.length === 0,
    gaps,
  };
  if (result.verdict !== "denied") return common;
  const { status, call, callIndex } = result;
  const fn = names.functions[functionKey(call.to, paddedSelector(call.data))];
  const failures = failedClauses(result, fn).map(({ node, allowed, given }) => ({
    ...result.failures.find((failure) => failure.node === node),
    node,
    message: `Required: ${text(allowed).replace(/:$/, "")}. ${text(given)}`.trim(),
  }));
  const reason = [common.reason, ...failures.map(({ message }) => message)].join(" ");
  return { ...common, status, reason, call, callIndex, failures };
}
