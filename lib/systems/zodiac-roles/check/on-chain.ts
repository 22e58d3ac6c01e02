import type { Address } from "viem";
import type { CallResult, ChainView, Gap } from "@/lib/chain/view";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { detectRoles, readRoles } from "../read";
import type { RolesState } from "../state";
import { type Ancestry, readAncestry } from "../sub-roles/ancestry";
import { checkCall } from "./check-call";
import { type Allowed, type CheckRequest, type DecidedBy, questionKey, type Verdict } from "./types";
import { unwrapperFor } from "./unwrap";

export type ChainVerdict = Verdict & {
  /** The modifiers that allow the call, from the one asked upwards. */
  passed: Allowed[];
  gaps: Gap[];
};

const MOST_QUESTIONS = 200;

/** `checkCall`, with its questions put to the chain. For one modifier, whatever its target. */
export async function checkWithChainReads(
  view: ChainView,
  state: RolesState,
  request: CheckRequest,
): Promise<Verdict> {
  const answers = new Map<string, CallResult>();
  const adapter = unwrapperFor(state, request.call);
  const unwrapperMissing = adapter !== undefined && (await view.code(adapter)) === "0x";
  for (;;) {
    const verdict = checkCall(state, request, { answers, unwrapperMissing });
    if (verdict.verdict !== "unknown" || !verdict.question) return verdict;
    const { question, ...undecided } = verdict;
    if (answers.size === MOST_QUESTIONS)
      return { ...undecided, reason: `custom checkers would be asked over ${MOST_QUESTIONS} times` };
    try {
      answers.set(questionKey(question), await view.call(question));
    } catch (error) {
      if (!isAmbitError(error)) throw error;
      return { ...undecided, reason: `${verdict.reason}, and that failed (${error.message})` };
    }
  }
}

/** What becomes of a call that every Roles modifier allows. */
async function beyond(
  view: ChainView,
  end: Ancestry["end"],
  last: DecidedBy,
  request: CheckRequest,
): Promise<Verdict | undefined> {
  const decidedBy = { modifier: last.modifier, account: last.account, role: last.role };
  const denied = (reason: string): Verdict => ({
    verdict: "denied",
    ...decidedBy,
    reason,
    call: request.call,
    failures: [],
  });
  const unknown = (reason: string): Verdict => ({ verdict: "unknown", ...decidedBy, reason });
  switch (end.kind) {
    case "cycle":
      return denied("the modifiers pass it round in a circle, so it never reaches the avatar");
    case "detached":
      return denied(`its target ${end.address} has not enabled it as a module`);
    case "modifier":
      return unknown(
        `it allows the call and hands it to ${end.address}, a modifier of another kind, which may delay or refuse it`,
      );
    case "unread":
      return unknown(`it allows the call, but its target ${end.address} could not be read in full`);
    case "account":
      return (await view.code(end.address)) === "0x"
        ? denied(`its target ${end.address} is not a contract`)
        : undefined;
  }
}

/** Follows a call from `modifier` through every parent, each under the default role of the one below. */
export async function checkOnChain(
  view: ChainView,
  modifier: Address,
  request: CheckRequest,
): Promise<ChainVerdict> {
  if (!(await detectRoles(view, modifier)))
    throw new AmbitError("not-a-roles-modifier", `${modifier} is not a Roles v2 modifier.`, 422);
  const { state, gaps } = await readRoles(view, modifier);
  if (gaps.length > 0) {
    const { account, role } = request;
    const reason = "its history could not be read in full";
    return { verdict: "unknown", modifier, account, role, reason, passed: [], gaps };
  }
  const own = await checkWithChainReads(view, state, request);
  if (own.verdict !== "allowed") return { ...own, passed: [], gaps };

  const ancestry = await readAncestry(view, state);
  const above = ancestry.parents.map((parent) => parent.state);
  // A cycle enters one modifier again as another member, whom it may refuse with a status of its own.
  const reentered = [state, ...above].filter(({ address }) => address === ancestry.end.address);
  const passed = [own];
  let last = own;
  for (const parent of [...above, ...reentered]) {
    const verdict = await checkWithChainReads(view, parent, { account: last.modifier, call: request.call });
    if (verdict.verdict !== "allowed") return { ...verdict, passed, gaps };
    passed.push(verdict);
    last = verdict;
  }
  return { ...((await beyond(view, ancestry.end, last, request)) ?? own), passed, gaps: ancestry.gaps };
}
