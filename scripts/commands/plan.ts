import { parseArgs } from "node:util";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { loadDesiredState } from "@/lib/desired-state/drift";
import { planDesiredState } from "@/lib/desired-state/plan";
import { AmbitError } from "@/lib/model/errors";
import { escapeControls, plural } from "@/lib/model/format";
import { readSafeInfo } from "@/lib/safe/info";
import { exportTxBuilder } from "@/lib/tx-builder";
import { EXIT, onlyArgument } from "../output";

const OPTIONS = { safe: { type: "string" }, partial: { type: "boolean" } } as const;

function summaryOf(calls: number, isComplete: boolean, isPrinted: boolean): string {
  if (isComplete)
    return calls === 0
      ? "The chain matches the file, so the plan is empty."
      : `${plural(calls, "call")}. In a simulation, the chain then matches the file.`;
  if (isPrinted) return `${plural(calls, "call")}, after which the differences above remain.`;
  return `No plan was printed.${calls > 0 ? ` --partial prints the ${plural(calls, "call")} that this Safe can make.` : ""}`;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const path = onlyArgument(positionals, "file");
  if (!values.safe) throw new AmbitError("usage", "Name the Safe that sends the plan, as in --safe eth:0x….");
  const { chainId, address: safe } = parseContractId(values.safe);
  const entries = await loadDesiredState(path);
  const { title, calls, notes, unresolved } = await withFreshHead(async () => {
    const view = await openView(chainId);
    if (!(await readSafeInfo(view, safe)))
      throw new AmbitError("not-a-safe", `${safe} is not a Safe on chain ${chainId}.`, 422);
    return planDesiredState(view, entries, safe);
  });
  const isComplete = unresolved.length === 0;
  // A file that does only a part must not pass for the whole.
  const isPrinted = isComplete || values.partial === true;
  if (isPrinted) process.stdout.write(exportTxBuilder({ chainId, safe, title, calls }));
  const lines = [
    ...(isPrinted ? notes.map((note) => `Note: ${note}`) : []),
    ...unresolved.map((difference) => `Not planned: ${difference}`),
    summaryOf(calls.length, isComplete, isPrinted),
  ];
  console.error(lines.map(escapeControls).join("\n"));
  return isComplete ? EXIT.passed : EXIT.failed;
}
