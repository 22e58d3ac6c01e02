import type { AbiFunction } from "viem";
import { groupDigits } from "@/lib/model/format";
import { account, amount, listOf, type Sentence, say } from "@/lib/model/sentence";
import { type Clause, describeCondition } from "../conditions/describe";
import { describeEncoded, type Subject } from "../conditions/describe-leaf";
import { Operator } from "../conditions/model";
import { keyPhrase } from "../keys";
import { callee } from "../words";
import { paddedSelector } from "./calldata";
import type { ChainVerdict } from "./on-chain";
import type { Denied, FailedNode, Verdict } from "./types";

export function actor({ account: member, role }: Verdict): Sentence {
  return role ? say`${account(member)} as ${keyPhrase(role)}` : [account(member)];
}

export function calleeOf({ call }: Denied): Sentence {
  return callee(call.to, paddedSelector(call.data));
}

export function headline(result: ChainVerdict): Sentence {
  const modifier = account(result.modifier);
  if (result.verdict === "unknown") return say`No verdict from ${modifier}: ${result.reason}.`;
  if (result.verdict === "allowed") {
    const modifiers = result.passed.map((each) => account(each.modifier));
    return say`${listOf(modifiers)} ${modifiers.length > 1 ? "allow" : "allows"} this call from ${actor(result)}.`;
  }
  if (isUndeliverable(result)) return say`${modifier} allows the call, but ${result.reason}.`;
  const which = result.callIndex === undefined ? "the call" : `call ${result.callIndex + 1} of the batch`;
  return say`${modifier} refuses ${which} from ${actor(result)}: ${result.reason}.`;
}

/** The rules allow the call, and the wiring stops it. */
function isUndeliverable({ passed, modifier, account: member, role }: ChainVerdict): boolean {
  return passed.some((each) => each.modifier === modifier && each.account === member && each.role === role);
}

export interface FailedClause {
  node: number;
  /** What the line allows. */
  allowed: Sentence;
  /** What the call holds instead. Empty when the lines below say it. */
  given: Sentence;
}

function describeGiven(denied: Denied, failure: FailedNode, subject: Subject, isLeaf: boolean): Sentence {
  const { node, given, item, left } = failure;
  const operator = denied.conditions?.[node]?.operator;
  if (operator === Operator.CallWithinAllowance && left) return ["No calls are left."];
  if (operator === Operator.EtherWithinAllowance && left)
    return say`Given: ${amount(denied.call.value, "native")}. Left: ${amount(left, "native")}.`;
  if (operator === Operator.Or && !isLeaf) return [];
  const parts = [
    given && say`Given: ${describeEncoded(given, subject)}.`,
    item !== undefined && say`Item ${item + 1} is not allowed.`,
    left && say`Left: ${subject.token ? amount(left, subject.token) : groupDigits(left)}.`,
  ];
  return parts.flatMap((part) => (part ? say`${part} ` : []));
}

/** The lines of the condition that fail, in reading order. */
export function failedClauses(denied: Denied, fn?: AbiFunction): FailedClause[] {
  if (!denied.conditions) return [];
  const { clauses, subjects } = describeCondition(denied.conditions, denied.call.to, fn);
  const visit = ({ nodes, text, children }: Clause): FailedClause[] => {
    const failure = denied.failures.find(({ node }) => nodes.includes(node));
    const below = children.flatMap(visit);
    if (!failure) return below;
    const subject = subjects.get(failure.node) ?? { path: "" };
    const given = describeGiven(denied, failure, subject, children.length === 0);
    return [{ node: failure.node, allowed: text, given }, ...below];
  };
  return clauses.flatMap(visit);
}
