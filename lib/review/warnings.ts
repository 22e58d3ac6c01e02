import type { Address } from "viem";
import type { DescribedCall } from "@/lib/inspect/describe-call";
import type { Call } from "@/lib/model/call";
import type { ChainLog } from "@/lib/model/chain-log";
import type { Change } from "@/lib/model/diff";
import type { Finding } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { account, role, type Sentence, say } from "@/lib/model/sentence";
import { failedExecutors } from "@/lib/safe/execution-events";
import { TRANSACTION_GAS_CAP } from "@/lib/safe/gas";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { knownMultiSend } from "@/lib/safe/multisend";
import type { SafeInfo } from "@/lib/safe/types";
import type { ContractEffect } from "./types";

function lostPower({ before, after }: Change, sender: Address): Sentence | undefined {
  if (!before || before.account !== sender || before.active === false || (after && after.active !== false))
    return undefined;
  if (before.kind === "member")
    return [before.text.find((part) => typeof part === "object" && "role" in part) ?? role(before.role)];
  // A pending power that is taken up is not lost.
  return before.kind === "control" && !before.power.startsWith("pending")
    ? say`its ${before.power} right`
    : undefined;
}

export function senderWarnings(sender: Address, effects: ContractEffect[]): Finding[] {
  return effects.flatMap(({ address, changes }) =>
    changes.flatMap((change): Finding[] => {
      const lost = lostPower(change, sender);
      if (!lost) return [];
      return [
        {
          code: "sender-loses-authority",
          severity: "high",
          contract: address,
          text: say`The sender, ${account(sender)}, loses ${lost} on ${account(address)}.`,
          evidence: { account: sender, lost: change.before?.role ?? change.before?.power },
          remedy: "Be sure that whoever holds it afterwards can act: the sender may be unable to undo this.",
        },
      ];
    }),
  );
}

export function innerFailureWarnings(logs: ChainLog[]): Finding[] {
  return failedExecutors(logs).map((contract) => ({
    code: "inner-failure",
    severity: "critical",
    contract,
    text: say`A call made through ${account(contract)} fails, and is not applied, although the transaction around it succeeds.`,
    evidence: { contract },
    remedy: "Preview the inner calls with that account as their sender, to see why.",
  }));
}

export function emptyTargetWarnings(calls: Call[], hasCode: (address: Address) => boolean): Finding[] {
  const empty = withInnerCalls(calls).filter(({ to, data }) => data !== "0x" && !hasCode(to));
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

export function isWhollyExplained({ explained, inner }: DescribedCall): boolean {
  return explained && inner.every(isWhollyExplained);
}

export function unexplainedWarnings(described: DescribedCall[]): Finding[] {
  return described.flatMap((each, index): Finding[] => {
    if (isWhollyExplained(each)) return [];
    const { to, data } = each.call;
    return [
      {
        code: "unexplained-call",
        severity: "medium",
        contract: to,
        text: say`Call ${index + 1}, to ${account(to)}, holds bytes that no known ABI explains.`,
        evidence: { call: index, data },
        remedy: "Add the contract's ABI to see its arguments.",
      },
    ];
  });
}

export function gasWarnings(sender: Address, gasUsed: number): Finding[] {
  return [
    {
      code: "over-gas-cap",
      severity: "high",
      contract: sender,
      text: say`This uses ${groupDigits(gasUsed)} gas and needs a gas limit above ${groupDigits(TRANSACTION_GAS_CAP)}, which is the most that Ethereum allows a transaction.`,
      evidence: { gasUsed },
      remedy: "Split the batch into several proposals.",
    },
  ];
}

/** The simulation sets the Safe's nonce to the transaction's, so it would pass even with a used one. */
export function nonceWarnings(safe: SafeInfo, { nonce }: SafeTransaction): Finding[] {
  if (BigInt(nonce) >= BigInt(safe.nonce)) return [];
  return [
    {
      code: "nonce-used",
      severity: "medium",
      contract: safe.address,
      text: say`The Safe has already used nonce ${nonce}, so it will refuse this transaction. The preview shows what its calls would do now.`,
      evidence: { nonce, safeNonce: safe.nonce },
      remedy: "If the calls are still wanted, propose them with a free nonce.",
    },
  ];
}
