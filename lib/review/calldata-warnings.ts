import { type Address, size, zeroAddress } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { bySeverity, distinctFindings, type Finding } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { account, amount, code, say } from "@/lib/model/sentence";
import { unpackAll } from "@/lib/safe/inner-calls";
import { knownSafeLibrary } from "@/lib/safe/libraries";
import { knownMultiSend, MULTI_SEND_SELECTOR } from "@/lib/safe/multisend";
import { callsOf } from "@/lib/safe/transaction";

// These need no chain, so the browser computes them too, and shows them when a preview fails.

function notUnpacked({ to, data }: Call, problem: string): Finding {
  const selector = selectorOf(data);
  return {
    code: "not-unpacked",
    severity: "critical",
    contract: to,
    text: say`The call ${code(selector)} to ${account(to)} carries other calls, and could not be wholly unpacked: ${problem}. It may run calls that are not shown.`,
    evidence: { to, selector, problem },
    remedy: "Do not sign. Ask the proposer to encode the calls in the standard way.",
  };
}

export function delegatecallWarning(to: Address): Finding {
  const library = knownSafeLibrary(to);
  const common = { contract: to, evidence: { to } };
  if (library?.name === "SignMessageLib")
    return {
      ...common,
      code: "signs-message",
      severity: "high",
      text: say`The Safe signs a message on chain, through ${account(to)}. Other contracts accept that as its signature, for example on an order or a permit that moves its assets later.`,
      remedy: "Sign only if you have seen the whole message and computed its hash yourself.",
    };
  if (library?.name === "SafeMigration")
    return {
      ...common,
      code: "migrates-safe",
      severity: "high",
      text: say`The Safe's code is replaced with Safe ${library.version}, through ${account(to)}. Its owners, threshold and modules are kept.`,
      remedy: "Check that the Safe's modules and guard work with that version.",
    };
  return {
    ...common,
    code: "unknown-delegatecall",
    severity: "critical",
    text: say`The code of ${account(to)} is run by delegatecall. It can move every asset and rewrite the Safe's own storage.`,
    remedy: "Sign only if you have read and trust that code.",
  };
}

/** More than a Safe spends around its call while it measures the gas to refund, apart from copying calldata. */
const REFUND_OVERHEAD = 50_000n;

function refundWarnings(safe: Address, transaction: SafeTransaction): Finding[] {
  const { data, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver } = transaction;
  if (gasPrice === "0" && gasToken === zeroAddress && refundReceiver === zeroAddress) return [];
  const receiver = refundReceiver === zeroAddress ? "whoever executes it" : account(refundReceiver);
  // With a gas price, the Safe gives the call only safeTxGas.
  const aroundCall = REFUND_OVERHEAD + BigInt(size(data));
  const mostPaid = (BigInt(safeTxGas) + aroundCall + BigInt(baseGas)) * BigInt(gasPrice);
  const total = amount(mostPaid, gasToken === zeroAddress ? "native" : gasToken);
  return [
    {
      code: "gas-refund",
      severity: "critical",
      contract: safe,
      text: say`The transaction's refund fields are set: the Safe pays ${receiver} up to ${total} for gas.`,
      evidence: { gasPrice, gasToken, refundReceiver, mostPaid: String(mostPaid) },
      remedy: "A refund can drain the Safe without appearing among the calls. Sign only if you expect one.",
    },
  ];
}

/** What the bytes alone give cause to warn of: in a Safe transaction, or in calls that an EOA sends. */
export function calldataWarnings(sender: Address, sent: SafeTransaction | Call[]): Finding[] {
  const calls = Array.isArray(sent) ? sent : callsOf(sent, sender);
  const aboutCalls = unpackAll(calls).flatMap(({ call, problem }) => {
    const isBatch = knownMultiSend(call.to) && selectorOf(call.data) === MULTI_SEND_SELECTOR;
    return [
      ...(problem ? [notUnpacked(call, problem)] : []),
      ...(call.operation === DELEGATECALL && !isBatch ? [delegatecallWarning(call.to)] : []),
    ];
  });
  const refunds = Array.isArray(sent) ? [] : refundWarnings(sender, sent);
  return distinctFindings([...aboutCalls, ...refunds]).sort(bySeverity);
}
