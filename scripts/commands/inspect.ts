import { parseArgs } from "node:util";
import { parseBlock } from "@/lib/api/http";
import { presentReading } from "@/lib/api/present";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { parseLocation } from "@/lib/config/parse-location";
import { configuredChainIds } from "@/lib/config/settings";
import { auditContract } from "@/lib/inspect/context-checks";
import { openContract } from "@/lib/inspect/open-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { AmbitError } from "@/lib/model/errors";
import { contractReport } from "@/lib/report/report";
import { EXIT, OUTPUT_OPTIONS, onlyArgument, printerFor } from "../output";

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...OUTPUT_OPTIONS, block: { type: "string" } },
  });
  const print = printerFor(values);
  const [only, another] = configuredChainIds();
  const { address, chainId = another ? undefined : only } = parseLocation(
    onlyArgument(positionals, "address"),
  );
  if (!chainId) throw new AmbitError("usage", `Name the chain too, as in eth:${address}.`);
  const { view, reading } = await withFreshHead(async () => {
    const view = await openContract(chainId, address, { block: parseBlock(values.block) });
    return { view, reading: await auditContract(view, address) };
  });
  const names = await resolveNames(view, [reading.facts, reading.findings], [address]);
  print(presentReading(reading, names), contractReport(reading, names));
  return reading.gaps.length > 0 ? EXIT.incomplete : EXIT.passed;
}
