import { withAdvice } from "@/lib/chain/advice";
import { fetchBlock } from "@/lib/chain/blocks";
import { type Rpc, rpcFor } from "@/lib/chain/rpc";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { configuredChainIds, getSettings } from "@/lib/config/settings";
import { isAmbitError } from "@/lib/model/errors";
import { userDatabase } from "@/lib/store/user-database";
import { checkAlerts } from "./alerts";
import { checkEndpoint } from "./endpoint";
import { attempt, type CheckResult, limited, ok } from "./result";
import { checkAbiServices, checkIndexes, checkSafeService } from "./services";

export interface Diagnosis {
  title: string;
  chainId?: number;
  checks: CheckResult[];
}

/** Tries the console's own set-up, and then each chain: those in `asked`, or else those that are configured. */
export async function diagnose(
  asked: number[],
  { testAlerts = false }: { testAlerts?: boolean } = {},
): Promise<Diagnosis[]> {
  const chainIds = new Set(asked.length > 0 ? asked : configuredChainIds());
  const configuration = await attempt("Configuration", async () => {
    const { contracts } = getConfig();
    if (asked.length === 0) for (const { chainId } of contracts) chainIds.add(chainId);
    return chainIds.size > 0
      ? ok("It is valid.")
      : limited('It names no chain. Set AMBIT_RPC_<chainId>, or name one, as in "ambit doctor eth".');
  });
  const checks = [configuration];
  if (getSettings().databaseUrl) {
    const advice = "Check DATABASE_URL.";
    checks.push(await attempt("PostgreSQL", () => userDatabase().then(() => ok("It answers.")), { advice }));
  }
  const diagnoses: Diagnosis[] = [{ title: "Console", checks }];
  const alerts = configuration.health === "failed" ? [] : await checkAlerts(testAlerts);
  if (alerts.length > 0) diagnoses.push({ title: "Alerts", checks: alerts });
  for (const chainId of chainIds)
    diagnoses.push({ title: chainInfo(chainId).name, chainId, checks: await checkChain(chainId) });
  return diagnoses;
}

async function checkChain(chainId: number): Promise<CheckResult[]> {
  let rpc: Rpc;
  try {
    rpc = rpcFor(chainId);
  } catch (error) {
    return [{ subject: "Endpoint", health: "failed", message: withAdvice(error, chainId) }];
  }
  const head = await fetchBlock(rpc, "latest").catch((error: unknown) => {
    // Each endpoint's own check reports it.
    if (isAmbitError(error)) return undefined;
    throw error;
  });
  const indexes = await checkIndexes(chainId, head);
  const hasIndex = indexes.some(({ health }) => health !== "failed");
  const kind = configuredChainIds().includes(chainId) ? "Endpoint" : "Public endpoint";
  const isNumbered = rpc.endpoints.length > 1;
  const endpoints = await Promise.all(
    rpc.endpoints.map((endpoint, index) =>
      checkEndpoint(endpoint, isNumbered ? `${kind} ${index + 1}` : kind, hasIndex),
    ),
  );
  return [
    ...endpoints.flat(),
    ...indexes,
    ...(await checkAbiServices(chainId)),
    await checkSafeService(chainId),
  ];
}
