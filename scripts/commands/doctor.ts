import { parseArgs } from "node:util";
import { parseChain } from "@/lib/config/contract-id";
import { type Diagnosis, diagnose } from "@/lib/doctor/diagnose";
import { EXIT } from "../output";

function textOf({ title, chainId, checks }: Diagnosis): string {
  const lines = checks.map(({ subject, health, message }) => `  ${health.padEnd(9)}${subject}: ${message}`);
  return [chainId === undefined ? title : `${title} (${chainId})`, ...lines].join("\n");
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" }, "test-alerts": { type: "boolean" } },
  });
  const diagnoses = await diagnose(positionals.map(parseChain), { testAlerts: values["test-alerts"] });
  console.log(values.json ? JSON.stringify(diagnoses, null, 2) : diagnoses.map(textOf).join("\n\n"));
  const hasFailure = diagnoses.some(({ checks }) => checks.some(({ health }) => health === "failed"));
  return hasFailure ? EXIT.failed : EXIT.passed;
}
