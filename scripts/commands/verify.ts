import { parseArgs } from "node:util";
import { formatContractId } from "@/lib/config/contract-id";
import { type ContractDrift, readDrift } from "@/lib/desired-state/drift";
import { escapeControls, plural } from "@/lib/model/format";
import { plainText } from "@/lib/names/names";
import { EXIT, onlyArgument } from "../output";

const EXIT_CODES = { matches: EXIT.passed, differs: EXIT.failed, incomplete: EXIT.incomplete };

interface Result {
  id: string;
  label?: string;
  block: number | null;
  status: keyof typeof EXIT_CODES;
  differences: string[];
  gaps: ContractDrift["gaps"];
}

function resultOf(drift: ContractDrift): Result {
  const { address, block, differences, gaps, names } = drift;
  return {
    id: formatContractId(drift),
    label: names.labels[address],
    block: block?.number ?? null,
    status: gaps.length > 0 ? "incomplete" : differences.length > 0 ? "differs" : "matches",
    differences: differences.map((difference) => plainText(difference, names)),
    gaps,
  };
}

function linesOf({ id, label, block, status, differences, gaps }: Result): string[] {
  const verdict = status === "incomplete" ? "could not be checked" : status;
  return [
    `${label ? `${label} (${id})` : id} ${verdict}${block === null ? "" : ` at block ${block}`}`,
    ...differences.map((difference) => `  ${difference}.`),
    ...gaps.map(({ part, reason }) => `  Could not read ${part}: ${reason}`),
  ];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" } },
  });
  const contracts = (await readDrift(onlyArgument(positionals, "file"))).map(resultOf);
  const count = (status: Result["status"]): number =>
    contracts.filter((each) => each.status === status).length;
  const status = (["incomplete", "differs"] as const).find((each) => count(each) > 0) ?? "matches";
  const summary = `Of ${plural(contracts.length, "contract")}: ${count("matches")} as in the file, ${count("differs")} different, ${count("incomplete")} not checked.`;
  const text = [...contracts.flatMap(linesOf), "", summary].map(escapeControls).join("\n");
  process.stdout.write(`${values.json ? JSON.stringify({ status, contracts }, null, 2) : text}\n`);
  return EXIT_CODES[status];
}
