import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { heavyWork } from "@/lib/load/heavy-work";
import { type Call, DELEGATECALL, type Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { Finding } from "@/lib/model/finding";
import { nextTurn } from "@/lib/model/in-turns";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { safeHashes } from "@/lib/safe/hash";
import { readSafeInfo } from "@/lib/safe/info";
import { packForSafe } from "@/lib/safe/pack";
import { callsOf } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { assemble, type Judgement, type Simulated, type Stages } from "./assemble";
import type { Evidence } from "./checks/check";
import { viewWhileForwarding } from "./forwarding-view";
import { runPastGuard } from "./guard";
import { approvalsIn, approvedTransaction, newlyDeferred, unknownApproval } from "./later";
import { readEarly } from "./read-ahead";
import { type Run, runCalls } from "./run";
import type { Preview } from "./types";

/** Simulates `calls` as `sender` would send them. `nonce` defaults to the Safe's own. */
export async function runBatch(
  base: ChainView,
  sender: Address,
  calls: Call[],
  nonce?: Decimal,
): Promise<Run & Pick<Preview, "safe">> {
  if (calls.length === 0) throw new AmbitError("empty-batch", "The batch has no calls.");
  readEarly(base, sender, calls);
  const info = await readSafeInfo(base, sender);
  if (info) return runTransaction(base, info, await packForSafe(base, info, calls, nonce ?? info.nonce));
  if (calls.some(({ operation }) => operation === DELEGATECALL))
    throw new AmbitError("not-a-safe", `${sender} is not a Safe, so it cannot make a delegatecall.`, 422);
  return { ...(await runCalls(await viewWhileForwarding(base, sender, calls), sender, calls)), safe: null };
}

async function runTransaction(
  base: ChainView,
  info: SafeInfo,
  transaction: SafeTransaction,
): Promise<Run & Pick<Preview, "safe">> {
  await nextTurn();
  const hashes = safeHashes(info, transaction);
  await nextTurn();
  const run = await runPastGuard(base, info, transaction);
  return { ...run, safe: { info, transaction, hashes } };
}

export interface PreviewOptions extends Pick<Stages, "onPartial" | "functions"> {
  /** Transactions of other Safes that the batch approves, and that may not be in their queues yet. */
  approved?: SafeTransaction[];
  /** How many previews this one is inside. */
  depth?: number;
}

const LATER = { depth: 3, count: 10 };

async function previewLater(
  { after, comparisons }: Evidence,
  { approved = [], depth = 0 }: PreviewOptions,
): Promise<Judgement> {
  if (!after) return { later: [], findings: [], gaps: [] };
  const { view, logs } = after;
  const [deferred, approvals] = [newlyDeferred(comparisons), approvalsIn(logs)];
  const count = deferred.length + approvals.length;
  if (count > (depth < LATER.depth ? LATER.count : 0))
    return {
      later: [],
      findings: [],
      gaps: [
        {
          part: "what the batch schedules or approves",
          reason: `At most ${LATER.count} such steps are previewed, ${LATER.depth} deep.`,
        },
      ],
    };
  const options = { approved, depth: depth + 1 };
  const later: Preview["later"] = [];
  const findings: Finding[] = [];
  let current = view;
  // Each is shown on top of the one before, as a delay runs them.
  for (const { through, sender, calls } of deferred) {
    const run = await runBatch(current, sender, calls);
    later.push({ through, preview: await previewOf({ ...run, base: current, sender, calls }, options) });
    current = run.after?.view ?? current;
  }
  for (const { safe, safeTxHash } of approvals) {
    const info = await readSafeInfo(view, safe);
    const transaction = info && (await approvedTransaction(info, safeTxHash, approved));
    if (transaction)
      later.push({
        through: safe,
        safeTxHash,
        preview: await previewTransaction(view, safe, transaction, options),
      });
    else findings.push(unknownApproval(safe, safeTxHash));
  }
  return { later, findings, gaps: [] };
}

function previewOf(simulated: Simulated, options: PreviewOptions): Promise<Preview> {
  return assemble(simulated, {
    onPartial: options.onPartial,
    functions: options.functions,
    laterSteps: (evidence) => previewLater(evidence, options),
  });
}

export async function previewBatch(
  base: ChainView,
  sender: Address,
  calls: Call[],
  nonce?: Decimal,
  options: PreviewOptions = {},
): Promise<Preview> {
  return heavyWork(async () =>
    previewOf({ ...(await runBatch(base, sender, calls, nonce)), base, sender, calls }, options),
  );
}

/** For a transaction that is already fixed, such as a proposal. */
export async function previewTransaction(
  base: ChainView,
  safe: Address,
  transaction: SafeTransaction,
  options: PreviewOptions = {},
): Promise<Preview> {
  readEarly(base, safe, callsOf(transaction, safe));
  const info = await readSafeInfo(base, safe);
  if (!info) throw new AmbitError("not-a-safe", `${safe} is not a Safe.`, 422);
  const run = await runTransaction(base, info, transaction);
  return previewOf({ ...run, base, sender: safe, calls: callsOf(transaction, safe) }, options);
}
