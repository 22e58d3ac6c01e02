import { z } from "zod";
import type { ExplorerApi } from "./explorer-api";
import { abiField, addressField, blockField, nameField } from "./fields";
import { parseJson, type Service, serviceFailure } from "./service";

const sourceSchema = z.object({
  SourceCode: z.string(),
  ABI: z.string(),
  ContractName: nameField,
  Proxy: z.string().optional(),
  Implementation: addressField.optional().catch(undefined),
});
const creationSchema = z.object({ blockNumber: blockField.optional() });

export function etherscan(api: ExplorerApi, timeoutMs: number): Service {
  async function getFirst<Row>(
    chainId: number,
    query: Record<string, string>,
    schema: z.ZodType<Row>,
  ): Promise<Row | undefined> {
    const { result, refusal } = await api.ask(
      { chainid: `${chainId}`, module: "contract", ...query },
      { timeoutMs },
    );
    if (refusal !== undefined) {
      if (/no data found|not verified|unsupported chainid/i.test(refusal)) return undefined;
      throw serviceFailure(`Etherscan refused: ${refusal}`);
    }
    const rows = z.array(schema).safeParse(result);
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
