import type { Address } from "viem";
import { z } from "zod";
import { abiField, addressField, blockField, nameField } from "./fields";
import { getJson, type Service, serviceFailure } from "./service";
import { storageLayoutSchema } from "./storage-layout";

const contractSchema = z.object({
  abi: abiField.nullable(),
  compilation: z.object({ name: nameField }).nullish(),
  proxyResolution: z
    .object({
      implementations: z.array(z.object({ address: addressField })).nullish(),
      proxyResolutionError: z.unknown().optional(),
    })
    .nullish(),
});
const deploymentSchema = z.object({ deployment: z.object({ blockNumber: blockField.nullish() }).nullish() });
const layoutSchema = z.object({ storageLayout: storageLayoutSchema.nullish() });
const unsupportedChainSchema = z.object({ customCode: z.literal("unsupported_chain") });

/** `baseUrl` is what comes before `/v2`. */
export function sourcify(baseUrl: string, timeoutMs: number): Service {
  async function get<Answer>(
    chainId: number,
    address: Address,
    fields: string,
    schema: z.ZodType<Answer>,
  ): Promise<Answer | undefined> {
    const url = new URL(baseUrl);
    url.pathname = `${url.pathname.replace(/\/$/, "")}/v2/contract/${chainId}/${address}`;
    url.searchParams.set("fields", fields);
    const { status, body } = await getJson("Sourcify", url, timeoutMs);
    if (status === 404 || unsupportedChainSchema.safeParse(body).success) return undefined;
    if (status !== 200) throw serviceFailure(`Sourcify answered with HTTP ${status}.`);
    const answer = schema.safeParse(body);
    if (!answer.success) throw serviceFailure("Sourcify's answer could not be read.");
    return answer.data;
  }

  return {
    async contract(chainId, address) {
      const answer = await get(chainId, address, "abi,compilation,proxyResolution", contractSchema);
      if (!answer?.abi) return undefined;
      const proxy = answer.proxyResolution;
      return {
        source: "sourcify",
        name: answer.compilation?.name,
        abi: answer.abi,
        implementations: proxy?.implementations?.map((implementation) => implementation.address) ?? [],
        proxyError: proxy?.proxyResolutionError
          ? "Sourcify could not tell whether this is a proxy."
          : undefined,
      };
    },
    async storageLayout(chainId, address) {
      return (await get(chainId, address, "storageLayout", layoutSchema))?.storageLayout ?? undefined;
    },
    async creationBlock(chainId, address) {
      return (
        (await get(chainId, address, "deployment", deploymentSchema))?.deployment?.blockNumber ?? undefined
      );
    },
  };
}
