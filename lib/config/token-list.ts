import { z } from "zod";
import { escapeControls, shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { readJsonFile } from "./json-file";

const MOST_TOKENS = 100_000;

/** The part of the Token Lists standard (tokenlists.org) that names a token. */
const tokenListSchema = z.object({
  tokens: z
    .array(
      z.object({
        chainId: z.int().positive(),
        address: z.string().trim(),
        symbol: z.string().trim().max(80),
      }),
    )
    .max(MOST_TOKENS),
});

interface ListedToken {
  chainId: number;
  /** In lower case. */
  address: string;
  label: string;
}

/** Each token once: the first list to name it wins. Tokens that share a symbol on a chain are told apart. */
export function readTokenLists(paths: string[]): ListedToken[] {
  const listed = paths
    .flatMap((path) => readJsonFile(path, tokenListSchema).tokens)
    // Public lists also hold tokens of chains with other kinds of address.
    .filter(({ address, symbol }) => /^0x[0-9a-f]{40}$/i.test(address) && symbol !== "")
    .map((token) => ({ ...token, address: token.address.toLowerCase() }));
  const once = new Map(listed.toReversed().map((token) => [`${token.chainId}${token.address}`, token]));
  const bySymbol = groupBy([...once.values()], ({ chainId, symbol }) => `${chainId} ${symbol.toLowerCase()}`);
  return [...bySymbol.values()].flatMap((tokens) =>
    tokens.map(({ chainId, address, symbol }) => ({
      chainId,
      address,
      label: escapeControls(tokens.length > 1 ? `${symbol} ${shortHex(address)}` : symbol),
    })),
  );
}
