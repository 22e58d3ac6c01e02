import type { Finding } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { failedExecutors } from "@/lib/safe/execution-events";
import { TRANSACTION_GAS_CAP } from "@/lib/safe/gas";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { knownMultiSend } from "@/lib/safe/multisend";
import type { Evidence } from "./check";

export function innerFailures({ after }: Evidence): Finding[] {
  return failedExecutors(after?.logs ?? []).map((contract) => ({
    code: "inner-failure",
    severity: "critical",
    contract,
    text: say`A call made through ${account(contract)} fails, and is not applied, although the transaction around it succeeds.`,
    evidence: { contract },
    remedy: "Preview the inner calls with that account as their sender, to see why.",
  }));
}

export function emptyTargets({ after, sent, systems }: Evidence): Finding[] {
  const empty = withInnerCalls(after ? sent : []).filter(({ to, data }) => data !== "0x" && !(to in systems));
  return [...new Set(empty.map(({ to }) => to))].map((to) => {
    const isBatch = knownMultiSend(to) !== undefined;
    return {
      code: "no-code",
      severity: isBatch ? "critical" : "medium",
      contract: to,
      text: isBatch
        ? say`${account(to)} is not deployed on this chain, so none of the calls shown inside it would run.`
        : say`There is no contract at ${account(to)}, so a call to it succeeds and does nothing.`,
      evidence: { to },
      remedy: "Check the address and the chain.",
    };
  });
}

export function gasCap({ sender, outcome }: Evidence): Finding[] {
  if (outcome.status !== "success" || !outcome.overGasCap) return [];
  return [
    {
      code: "over-gas-cap",
      severity: "high",
      contract: sender,
      text: say`This uses ${groupDigits(outcome.gasUsed)} gas and needs a gas limit above ${groupDigits(TRANSACTION_GAS_CAP)}, which is the most that Ethereum allows a transaction.`,
      evidence: { gasUsed: outcome.gasUsed },
      remedy: "Split the batch into several proposals.",
    },
  ];
}

/** The simulation sets the Safe's nonce to the transaction's, so it would pass even with a used one. */
export function usedNonce({ safe }: Evidence): Finding[] {
  if (!safe || BigInt(safe.transaction.nonce) >= BigInt(safe.info.nonce)) return [];
  const { nonce } = safe.transaction;
  return [
    {
      code: "nonce-used",
      severity: "medium",
      contract: safe.info.address,
      text: say`The Safe has already used nonce ${nonce}, so it will refuse this transaction. The preview shows what its calls would do now.`,
      evidence: { nonce, safeNonce: safe.info.nonce },
      remedy: "If the calls are still wanted, propose them with a free nonce.",
    },
  ];
}
