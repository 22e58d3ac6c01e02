import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { abiField, addressField, blockField, nameField } from "./fields";
import { getJson, parseJson, type Service, serviceFailure } from "./service";

/** The free plan allows three calls a second. */
const SPACING_MS = 400;
const LONGEST_WAIT_MS = 8_000;

const envelopeSchema = z.object({ status: z.string(), message: z.string().optional(), result: z.unknown() });
const sourceSchema = z.object({
  SourceCode: z.string(),
  ABI: z.string(),
  ContractName: nameField,
  Proxy: z.string().optional(),
  Implementation: addressField.optional().catch(undefined),
});
const creationSchema = z.object({ blockNumber: blockField.optional() });

export function etherscan(apiUrl: string, apiKey: string | undefined, timeoutMs: number): Service {
  let nextTurn = 0;

  async function waitForTurn(): Promise<void> {
    const wait = Math.max(0, nextTurn - Date.now());
    if (wait > LONGEST_WAIT_MS) throw serviceFailure("Too many lookups are waiting for Etherscan.");
    nextTurn = Date.now() + wait + SPACING_MS;
    await sleep(wait);
  }

  async function getFirst<Row>(
    chainId: number,
    query: Record<string, string>,
    schema: z.ZodType<Row>,
  ): Promise<Row | undefined> {
    const url = new URL(apiUrl);
    const parameters = {
      chainid: `${chainId}`,
      module: "contract",
      ...query,
      ...(apiKey && { apikey: apiKey }),
    };
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
    await waitForTurn();
    const { status, body } = await getJson("Etherscan", url, timeoutMs);
    if (status !== 200) throw serviceFailure(`Etherscan answered with HTTP ${status}.`);
    const envelope = envelopeSchema.safeParse(body).data;
    if (envelope?.status === "0") {
      const reason = `${typeof envelope.result === "string" ? envelope.result : envelope.message}`;
      if (/no data found|not verified|unsupported chainid/i.test(reason)) return undefined;
      throw serviceFailure(
        `Etherscan refused: ${(apiKey ? reason.replaceAll(apiKey, "…") : reason).slice(0, 200)}`,
      );
    }
    const rows = z.array(schema).safeParse(envelope?.result);
    if (!rows.success) throw serviceFailure("Etherscan's answer could not be read.");
    return rows.data[0];
  }

  return {
    async contract(chainId, address) {
      const row = await getFirst(chainId, { action: "getsourcecode", address }, sourceSchema);
      if (!row?.SourceCode) return undefined;
      const abi = abiField.safeParse(parseJson(row.ABI)).data;
      if (!abi) throw serviceFailure("Etherscan's ABI could not be read.");
      const implementations = row.Proxy === "1" && row.Implementation ? [row.Implementation] : [];
      return { source: "etherscan", name: row.ContractName, abi, implementations };
    },
    async creationBlock(chainId, address) {
      const query = { action: "getcontractcreation", contractaddresses: address };
      return (await getFirst(chainId, query, creationSchema))?.blockNumber;
    },
  };
}
