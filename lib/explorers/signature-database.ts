import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import { type Hex, keccak256, stringToBytes } from "viem";
import { z } from "zod";
import { getJson, serviceFailure } from "./service";

const NAME = "Sourcify's signature database";
const SELECTORS_PER_REQUEST = 100;
const KEPT_MS = 60 * 60_000;
/** After a failure it is left alone for this long, so that no page waits for it again and again. */
const PAUSE_MS = 30_000;

const entrySchema = z.object({ name: z.string(), hasVerifiedContract: z.boolean().optional() });
const answerSchema = z.object({
  ok: z.literal(true),
  result: z.object({ function: z.record(z.string(), z.array(entrySchema).nullable()) }),
});

/** Anyone can submit a signature that collides. Those from verified source win, and a tie names nothing. */
function soleSignature(selector: Hex, entries: z.infer<typeof entrySchema>[]): string | undefined {
  const matching = entries.filter(({ name }) => keccak256(stringToBytes(name)).startsWith(selector));
  const verified = matching.filter(({ hasVerifiedContract }) => hasVerifiedContract);
  const [first, second] = verified.length > 0 ? verified : matching;
  return second ? undefined : first?.name;
}

/** Gives the signatures that it knows among these selectors. Rejects with AmbitError if it cannot be asked. */
export type SignatureDatabase = (selectors: Hex[]) => Promise<string[]>;

/** `baseUrl` is what comes before `/signature-database`. */
export function signatureDatabase(baseUrl: string, timeoutMs: number): SignatureDatabase {
  let failure: { error: unknown; until: number } | undefined;
  async function ask(selectors: readonly Hex[]): Promise<(string | undefined)[]> {
    const url = new URL(baseUrl);
    url.pathname = `${url.pathname.replace(/\/$/, "")}/signature-database/v1/lookup`;
    url.search = `function=${selectors.join()}&filter=true`;
    const { status, body } = await getJson(NAME, url, timeoutMs);
    if (status !== 200) throw serviceFailure(`${NAME} answered with HTTP ${status}.`);
    const answer = answerSchema.safeParse(body);
    if (!answer.success) throw serviceFailure(`The answer of ${NAME} could not be read.`);
    return selectors.map((selector) => soleSignature(selector, answer.data.result.function[selector] ?? []));
  }
  const loader = new DataLoader<Hex, string | undefined>(
    async (selectors) => {
      if (failure && Date.now() < failure.until) throw failure.error;
      return ask(selectors).catch((error: unknown) => {
        failure = { error, until: Date.now() + PAUSE_MS };
        throw error;
      });
    },
    {
      maxBatchSize: SELECTORS_PER_REQUEST,
      cacheMap: new LRUCache<Hex, Promise<string | undefined>>({ max: 20_000, ttl: KEPT_MS }),
    },
  );
  return async (selectors) =>
    (await Promise.all(selectors.map((selector) => loader.load(selector)))).filter(
      (each) => each !== undefined,
    );
}
