import { existsSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { chainInfo } from "@/lib/config/chains";
import { formatContractId } from "@/lib/config/contract-id";
import { getSettings } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { plural, shortHex } from "@/lib/model/format";
import { plainText } from "@/lib/names/names";
import { discover } from "@/lib/organisation/discover";
import { EXIT } from "../output";

export async function run(args: string[]): Promise<number> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const path = getSettings().configPath;
  if (existsSync(path))
    throw new AmbitError(
      "config-exists",
      `${path} exists, and is never overwritten. Move it away, or set AMBIT_CONFIG to another file.`,
    );
  // Reading a chain consults the configuration, and a file that AMBIT_CONFIG names must exist.
  process.env.AMBIT_CONFIG = "";
  const found = await withFreshHead(() => discover(positionals));
  const contracts = found.contracts.map((contract) => ({
    id: formatContractId(contract),
    label: `${contract.kind} ${shortHex(contract.address)}`,
    description: contract.reason && plainText(contract.reason, contract.names),
    group: chainInfo(contract.chainId).name,
  }));
  writeFileSync(path, `${JSON.stringify({ version: 1, contracts }, null, 2)}\n`, { flag: "wx" });

  console.log(`Wrote ${path}, which pins ${plural(contracts.length, "contract")}:`);
  for (const { id, label } of contracts) console.log(`  ${id}  ${label}`);
  console.log(
    '\nRename them, and remove any that is not yours: reviews trust a labelled address. Then run "ambit serve".',
  );
  for (const { part, reason } of found.gaps) console.error(`Missing: ${part}. ${reason}`);
  return found.gaps.length > 0 ? EXIT.incomplete : EXIT.passed;
}
