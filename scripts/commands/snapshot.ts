import { parseArgs } from "node:util";
import { parseContractId } from "@/lib/config/contract-id";
import { desiredStateJsonSchema, MOST_CONTRACTS } from "@/lib/desired-state/schema";
import { takeSnapshot } from "@/lib/desired-state/snapshot";
import { AmbitError } from "@/lib/model/errors";

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { schema: { type: "boolean" } },
  });
  if (values.schema) {
    if (positionals.length > 0) throw new AmbitError("usage", "--schema takes no contract.");
    process.stdout.write(`${JSON.stringify(desiredStateJsonSchema(), null, 2)}\n`);
    return;
  }
  if (positionals.length === 0 || positionals.length > MOST_CONTRACTS)
    throw new AmbitError(
      "usage",
      `Give 1 to ${MOST_CONTRACTS} contracts, as in eth:0x…. Add --help for the rest.`,
    );
  const { text, notes } = await takeSnapshot(positionals.map(parseContractId));
  for (const note of notes) console.error(note);
  process.stdout.write(text);
}
