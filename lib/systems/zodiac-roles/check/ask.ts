import { type Address, encodeFunctionData, getAddress, type Hex } from "viem";
import { customConditionAbi } from "@/contracts-abi/zodiac-adapters";
import type { CallResult, ViewCall } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import type { RolesState } from "../state";
import { sizeOf, wordAt } from "./calldata";
import { type Budget, Revert, Undecided } from "./halt";
import type { Span } from "./locate";
import { type Answers, questionKey } from "./types";

/** What every part of one check shares. */
export interface Context {
  state: RolesState;
  answers: Answers;
  budget: Budget;
}

/** What a contract answers the modifier. Without that answer, the check ends with the question. */
export function ask({ state, answers, budget }: Context, to: Address, data: Hex, who: string): CallResult {
  budget.spend(Math.ceil(data.length / 512));
  const question: ViewCall = { from: state.address, to, data };
  const answer = answers.get(questionKey(question));
  if (!answer) throw new Undecided(`${who} has to be asked on chain`, question);
  return answer;
}

export function customApproves(context: Context, call: Call, span: Span, operand: string): boolean {
  const question = encodeFunctionData({
    abi: customConditionAbi,
    args: [
      call.to.toLowerCase() as Address,
      BigInt(call.value),
      call.data,
      call.operation,
      span.start,
      span.size,
      `0x${operand.slice(40)}`,
    ],
  });
  const { ok, data } = ask(context, getAddress(`0x${operand.slice(0, 40)}`), question, "a custom checker");
  if (!ok) throw new Revert(undefined, "the custom checker reverts");
  if (sizeOf(data) < 64n || wordAt(data, 0n) > 1n)
    throw new Revert(undefined, "the custom checker is missing, or gives no proper answer");
  return wordAt(data, 0n) === 1n;
}
