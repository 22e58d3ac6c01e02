import type { Address, Hex } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { KNOWN_CHAINS } from "./chains";
import { parseAddress, parseContractId, urlDecoded } from "./contract-id";

export interface PastedLocation {
  /** Absent when the text does not say which chain. */
  chainId?: number;
  address: Address;
  safeTxHash?: Hex;
}

const MAX_LENGTH = 4_096;
const PREFIXED_ADDRESS = /^(?:eip155:)?([\w-]+\s*:\s*0x[0-9a-z]*)$/i;
const ADDRESS = /^0x[0-9a-f]{40}$/i;
const HASH = /(?:^|_)(0x[0-9a-f]{64})$/i;

const EXPLORER_CHAINS = new Map<string, number>([
  ...KNOWN_CHAINS.flatMap(({ id, explorer }): [string, number][] =>
    explorer ? [[new URL(explorer).hostname, id]] : [],
  ),
  ["eth.blockscout.com", 1],
  ["optimism.blockscout.com", 10],
  ["explorer.optimism.io", 10],
  ["gnosis.blockscout.com", 100],
  ["polygon.blockscout.com", 137],
  ["base.blockscout.com", 8453],
  ["arbitrum.blockscout.com", 42161],
  ["snowscan.xyz", 43114],
  ["eth-sepolia.blockscout.com", 11155111],
]);

/** Works out what a person pasted: an address, a prefixed address or a link. Never fetches. */
export function parseLocation(text: string): PastedLocation {
  if (text.length > MAX_LENGTH) throw unrecognised(`That is longer than ${MAX_LENGTH} characters.`);
  const pasted = text.replace(/\p{Cf}/gu, "").replace(/^[\s"'`<]+|[\s"'`>,.;]+$/g, "");
  if (pasted === "") throw unrecognised("Nothing was entered.");
  if (pasted.includes("/")) return parseLink(pasted);
  if (HASH.test(pasted)) throw unrecognised("That is a hash, not an address.");
  const decoded = urlDecoded(pasted);
  if (decoded.includes(":")) return parseContractId(PREFIXED_ADDRESS.exec(decoded)?.[1] ?? decoded);
  return { address: parseAddress(pasted) };
}

function parseLink(text: string): PastedLocation {
  const absolute = /^https?:\/\//i.test(text)
    ? text
    : `https://${text.startsWith("/") ? "localhost" : ""}${text}`;
  if (!URL.canParse(absolute)) throw unrecognised("That link is malformed.");
  const url = new URL(absolute);
  const path = `${url.pathname}/${url.hash.slice(1)}`.split(/[/?]/).map(urlDecoded);
  const parts = [url.searchParams.get("safe") ?? "", ...path, ...url.searchParams.values()];

  const prefixed = parts.map((part) => PREFIXED_ADDRESS.exec(part)?.[1]).find(Boolean);
  if (prefixed) {
    // A role's key is 32 bytes too, but names no transaction.
    const hashes = parts.filter((_, index) => !/^roles?$/.test(parts[index - 1] ?? ""));
    const hash = hashes.map((part) => HASH.exec(part)?.[1]).find(Boolean);
    const isProposal = hash && !url.hostname.startsWith("roles.") && !url.searchParams.has("role");
    return { ...parseContractId(prefixed), ...(isProposal && { safeTxHash: hash.toLowerCase() as Hex }) };
  }

  const address = parts.find((part) => ADDRESS.test(part));
  if (!address) throw unrecognised("That link holds no address.");
  const chainId = EXPLORER_CHAINS.get(url.hostname.replace(/^www\./, ""));
  return { ...(chainId !== undefined && { chainId }), address: parseAddress(address) };
}

function unrecognised(cause: string): AmbitError {
  return new AmbitError(
    "invalid-location",
    `${cause} Paste an address, or a Safe or block-explorer link to one.`,
  );
}
