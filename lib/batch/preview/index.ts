import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type Call, DELEGATECALL, type Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { bySeverity } from "@/lib/model/finding";
import { resolveNames } from "@/lib/names/resolve";
import { findMultiSend } from "@/lib/safe/find-multisend";
import { safeHashes } from "@/lib/safe/hash";
import { readSafeInfo } from "@/lib/safe/info";
import { buildSafeTransaction, callsOf } from "@/lib/safe/transaction";
import type { SafeInfo, SafeTransaction } from "@/lib/safe/types";
import { detectSystems } from "@/lib/systems/read-contract";
import { findSystem } from "@/lib/systems/registry";
import { describeCall, type SystemsByAddress } from "../describe-call";
import { withInnerCalls } from "../inner-calls";
import { withAffected } from "./affected";
import { addedFindings, compareContracts, effectOf, touchedContracts } from "./effects";
import { checkAgainstQueue } from "./queue-warnings";
import { type Run, runCalls, runSafeTransaction } from "./run";
import type { Preview } from "./types";
import * as warnings from "./warnings";

async function packForSafe(
  base: ChainView,
  safe: SafeInfo,
  calls: Call[],
  nonce: Decimal,
): Promise<SafeTransaction> {
  if (calls.length === 1) return buildSafeTransaction(calls, { nonce });
  const callOnly = calls.every(({ operation }) => operation !== DELEGATECALL);
  const multiSend = await findMultiSend(base, safe.version, { callOnly });
  if (!multiSend)
    throw new AmbitError(
      "no-multisend",
      "This chain has no known MultiSend contract, so a Safe can send only one call at a time.",
      422,
    );
  return buildSafeTransaction(calls, { nonce, multiSend });
}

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
  return { ...(await runCalls(base, sender, calls)), safe: null };
}

async function runTransaction(
  base: ChainView,
  info: SafeInfo,
  transaction: SafeTransaction,
): Promise<Run & Pick<Preview, "safe">> {
  const run = await runSafeTransaction(base, info, transaction);
  return { ...run, safe: { info, transaction, hashes: safeHashes(info, transaction) } };
}

/** What the called contracts are, so that their calls can be put in words even when nothing is simulated. */
async function identify(view: ChainView, addresses: Address[]): Promise<SystemsByAddress> {
  const entries = addresses.map(async (address) => {
    if ((await view.code(address)) === "0x") return [];
    return [[address, (await detectSystems(view, address)).found.map(({ system }) => system.name)] as const];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}

function distinct(gaps: Gap[]): Gap[] {
  return [...new Map(gaps.map((gap) => [`${gap.part}/${gap.reason}`, gap])).values()];
}

async function assemble(
  base: ChainView,
  sender: Address,
  calls: Call[],
  run: Run & Pick<Preview, "safe">,
): Promise<Preview> {
  const { outcome, after, safe } = run;
  const view = after?.view ?? base;
  const touched = touchedContracts(sender, calls, after?.logs ?? []);
  const [comparisons, systems] = await Promise.all([
    after ? withAffected(after.view, touched).then((all) => compareContracts(base, after.view, all)) : [],
    identify(view, touched),
  ]);
  const effects = comparisons.filter(({ before, after }) => before.hasCode || after.hasCode).map(effectOf);
  const queued = safe && (await checkAgainstQueue(base.chainId, sender, safe.transaction, systems));
  const findings = [
    ...(queued?.findings ?? []),
    ...comparisons.flatMap(addedFindings),
    ...warnings.senderWarnings(sender, effects),
    ...warnings.delegatecallWarnings(calls),
    ...(after ? warnings.emptyTargetWarnings(calls, (address) => address in systems) : []),
    ...(safe ? warnings.nonceWarnings(safe.info, safe.transaction) : []),
    ...(safe ? warnings.refundWarnings(sender, safe.transaction) : []),
    ...(outcome.status === "success" ? warnings.gasWarnings(sender, outcome.gasUsed) : []),
  ];
  const everyCall = withInnerCalls(calls);
  const sentences = everyCall.map(({ to, data }) =>
    systems[to]?.map((name) => findSystem(name)?.explain(to, data)),
  );
  const names = await resolveNames(view, [everyCall, sentences, effects, findings, outcome, safe], touched);
  findings.push(...warnings.unexplainedWarnings(calls.map((call) => describeCall(call, names, systems))));
  return {
    chainId: base.chainId,
    block: base.block,
    sender,
    safe,
    calls,
    outcome,
    effects,
    findings: findings.sort(bySeverity),
    gaps: distinct([
      ...comparisons.flatMap(({ before, after }) => [...before.gaps, ...after.gaps]),
      ...(queued?.gaps ?? []),
    ]),
    systems,
    names,
  };
}

export async function previewBatch(
  base: ChainView,
  sender: Address,
  calls: Call[],
  nonce?: Decimal,
): Promise<Preview> {
  return assemble(base, sender, calls, await runBatch(base, sender, calls, nonce));
}

/** For a transaction that is already fixed, such as a proposal. */
export async function previewTransaction(
  base: ChainView,
  safe: Address,
  transaction: SafeTransaction,
): Promise<Preview> {
  const info = await readSafeInfo(base, safe);
  if (!info) throw new AmbitError("not-a-safe", `${safe} is not a Safe.`, 422);
  return assemble(base, safe, callsOf(transaction, safe), await runTransaction(base, info, transaction));
}
