import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type DescribedCall, describeCall } from "@/lib/inspect/describe-call";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { type Call, DELEGATECALL, type Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { bySeverity, type Finding } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { Sentence } from "@/lib/model/sentence";
import { noNames } from "@/lib/names/names";
import { executors } from "@/lib/safe/execution-events";
import { safeHashes } from "@/lib/safe/hash";
import { readSafeInfo } from "@/lib/safe/info";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { packForSafe } from "@/lib/safe/pack";
import { callsOf } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { withAffected } from "./affected";
import { calldataWarnings } from "./calldata-warnings";
import {
  addedFindings,
  type Comparison,
  clearedFindings,
  compareContracts,
  effectOf,
  touchedContracts,
} from "./effects";
import { viewWhileForwarding } from "./forwarding-view";
import { runPastGuard } from "./guard";
import { approvalsIn, approvedTransaction, newlyDeferred, unknownApproval } from "./later";
import { checkAgainstQueue } from "./queue-warnings";
import { namingView, readAhead } from "./read-ahead";
import { type Run, runCalls } from "./run";
import type { Preview } from "./types";
import * as warnings from "./warnings";

/** Simulates `calls` as `sender` would send them. `nonce` defaults to the Safe's own. */
export async function runBatch(
  base: ChainView,
  sender: Address,
  calls: Call[],
  nonce?: Decimal,
): Promise<Run & Pick<Preview, "safe">> {
  if (calls.length === 0) throw new AmbitError("empty-batch", "The batch has no calls.");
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
  const hashes = safeHashes(info, transaction);
  const run = await runPastGuard(base, info, transaction);
  return { ...run, safe: { info, transaction, hashes } };
}

function summariesIn({ summary, inner }: DescribedCall): Sentence[] {
  return [summary, ...inner.flatMap(summariesIn)];
}

function distinct(gaps: Gap[]): Gap[] {
  return [...new Map(gaps.map((gap) => [`${gap.part}/${gap.reason}`, gap])).values()];
}

interface Options {
  /** Transactions of other Safes that the batch approves, and that may not be in their queues yet. */
  approved?: SafeTransaction[];
  /** How many previews this one is inside. */
  depth?: number;
}

const LATER = { depth: 3, count: 10 };

async function previewLater(
  { view, logs }: NonNullable<Run["after"]>,
  comparisons: Comparison[],
  { approved = [], depth = 0 }: Options,
): Promise<{ later: Preview["later"]; findings: Finding[]; gaps: Gap[] }> {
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
    later.push({ through, preview: await assemble(current, sender, calls, run, options) });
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

async function assemble(
  base: ChainView,
  sender: Address,
  calls: Call[],
  run: Run & Pick<Preview, "safe">,
  options: Options,
): Promise<Preview> {
  const { outcome, after, safe } = run;
  const view = after?.view ?? base;
  const touched = touchedContracts(sender, calls, after?.logs ?? []);
  const sent = safe ? [safe.transaction] : calls;
  if (after) await readAhead(base, after.view, touched);
  const [comparisons, systems] = await Promise.all([
    after ? withAffected(after.view, touched).then((all) => compareContracts(base, after.view, all)) : [],
    identify(view, [...new Set([...touched, ...sent.map(({ to }) => to)])]),
  ]);
  const effects = comparisons.filter(({ before, after }) => before.hasCode || after.hasCode).map(effectOf);
  const queued = safe && (await checkAgainstQueue(base.chainId, sender, safe.transaction, systems));
  const next = after && (await previewLater(after, comparisons, options));
  const actors = new Set([sender, ...executors(after?.logs ?? [])]);
  const findings = [
    ...(next?.findings ?? []),
    ...warnings.innerFailureWarnings(after?.logs ?? []),
    ...(queued?.findings ?? []),
    ...comparisons.flatMap(addedFindings),
    ...[...actors].flatMap((actor) => warnings.senderWarnings(actor, effects)),
    ...calldataWarnings(sender, safe?.transaction ?? calls),
    ...(after ? warnings.emptyTargetWarnings(sent, (address) => address in systems) : []),
    ...(safe ? warnings.nonceWarnings(safe.info, safe.transaction) : []),
    ...(outcome.status === "success" && outcome.overGasCap
      ? warnings.gasWarnings(sender, outcome.gasUsed)
      : []),
  ];
  const cleared = comparisons.flatMap(clearedFindings);
  const everyCall = withInnerCalls(calls);
  // Only a call that no system explains needs names to be read.
  const unnamed = calls.map((call) => describeCall(call, noNames(base.chainId), systems));
  const sentences = unnamed.flatMap(summariesIn);
  const created = effects.flatMap(({ address, created }) => (created ? [address] : []));
  const names = await resolveNames(
    namingView(base, view, touched, created),
    // The packed calls would be searched for addresses at the wrong offsets.
    [
      everyCall,
      sentences,
      effects,
      findings,
      cleared,
      outcome,
      safe?.info,
      { ...safe?.transaction, data: undefined },
    ],
    touched,
  );
  const described = unnamed.map((each) =>
    warnings.isWhollyExplained(each) ? each : describeCall(each.call, names, systems),
  );
  findings.push(...warnings.unexplainedWarnings(described));
  return {
    chainId: base.chainId,
    block: base.block,
    sender,
    safe,
    calls,
    outcome,
    effects,
    findings: findings.sort(bySeverity),
    cleared,
    gaps: distinct([
      ...comparisons.flatMap(({ before, after }) => [...before.gaps, ...after.gaps]),
      ...(queued?.gaps ?? []),
      ...(next?.gaps ?? []),
      ...(outcome.status === "reverted" && outcome.guard
        ? [
            {
              part: `the decision of the guard ${outcome.guard}`,
              reason:
                "It may accept the transaction with a co-signature or an approval that a simulation lacks.",
            },
          ]
        : []),
    ]),
    later: next?.later ?? [],
    systems,
    names,
  };
}

export async function previewBatch(
  base: ChainView,
  sender: Address,
  calls: Call[],
  nonce?: Decimal,
  options: Options = {},
): Promise<Preview> {
  return assemble(base, sender, calls, await runBatch(base, sender, calls, nonce), options);
}

/** For a transaction that is already fixed, such as a proposal. */
export async function previewTransaction(
  base: ChainView,
  safe: Address,
  transaction: SafeTransaction,
  options: Options = {},
): Promise<Preview> {
  const info = await readSafeInfo(base, safe);
  if (!info) throw new AmbitError("not-a-safe", `${safe} is not a Safe.`, 422);
  return assemble(
    base,
    safe,
    callsOf(transaction, safe),
    await runTransaction(base, info, transaction),
    options,
  );
}
