import { compoundGovernorAbi, openZeppelinGovernorAbi } from "@/contracts-abi/governor";
import { columnsOf } from "@/lib/abi/call-columns";
import { writerFor } from "@/lib/abi/write-call";
import type { GovernorHooks } from "@/lib/kernel/forwarding";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { executorOf, type GovernorState } from "./state";
import { rulesWords } from "./words";

function refusalOf({ mostCalls, timelock }: GovernorState, calls: Call[]): string | undefined {
  if (calls.some(({ operation }) => operation === DELEGATECALL))
    return "A proposal cannot make a delegatecall.";
  if (mostCalls !== null && calls.length > mostCalls)
    return `This governor takes at most ${mostCalls} calls in a proposal, and the batch has ${calls.length}.`;
  // The governor would accept such a proposal and put it to the vote, and only then fail to queue it.
  const distinct = new Set(calls.map(({ to, value, data }) => `${to} ${value} ${data}`));
  return timelock?.kind === "compound" && distinct.size < calls.length
    ? "This governor's timelock cannot queue the same call twice in one proposal."
    : undefined;
}

export const governorHooks: GovernorHooks<GovernorState> = {
  describe: (state) => ({ executor: executorOf(state), rules: rulesWords(state) }),
  propose(state, calls, description) {
    const refusal = refusalOf(state, calls);
    if (refusal) throw new AmbitError("cannot-propose", refusal, 422);
    const [targets, values, payloads] = columnsOf(calls);
    if (state.dialect === "openzeppelin")
      return writerFor(openZeppelinGovernorAbi)(state.address, "propose", [
        targets,
        values,
        payloads,
        description,
      ]);
    const signatures = calls.map(() => "");
    return writerFor(compoundGovernorAbi)(state.address, "propose", [
      targets,
      values,
      signatures,
      payloads,
      description,
    ]);
  },
};
