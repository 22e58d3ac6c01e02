import { type Address, getAddress, type Hex } from "viem";
import { selectorOf } from "@/lib/abi/selectors";

/** What an answer mentions that may have a name. */
export interface References {
  addresses: Set<Address>;
  /** Those in whose units an amount is given. */
  tokens: Set<Address>;
  words: Set<string>;
  selectors: Map<Address, Set<Hex>>;
  /** The 32-byte role ids in each contract's facts. */
  roles: Map<Address, Set<string>>;
}

const ADDRESS = /^0x[0-9a-f]{40}$/i;
/** One that ends in zeros spells its own name. */
const ROLE_ID = /^0x[0-9a-f]{60}(?!0000)[0-9a-f]{4}$/;
const PADDED_ADDRESS = /^0{24}(?!0{14})/;

function noteHex(hex: string, found: References): void {
  if (ADDRESS.test(hex)) {
    // A mixed-case address is already checksummed, which saves hashing every entry of a long list.
    const isChecksummed = /[a-f]/.test(hex) && /[A-F]/.test(hex);
    found.addresses.add(isChecksummed ? (hex as Address) : getAddress(hex.toLowerCase()));
    return;
  }
  // 32-byte words are counted from the end, so that a leading selector does not shift them.
  for (let end = hex.length; end >= 66; end -= 64) {
    const word = hex.slice(end - 64, end);
    if (PADDED_ADDRESS.test(word)) found.addresses.add(getAddress(`0x${word.slice(24)}`));
    else found.words.add(`0x${word}`);
  }
}

function noteSelector(target: unknown, selector: unknown, found: References): void {
  if (typeof target !== "string" || typeof selector !== "string" || !ADDRESS.test(target)) return;
  const address = getAddress(target);
  found.selectors.set(
    address,
    (found.selectors.get(address) ?? new Set<Hex>()).add(selectorOf(selector as Hex)),
  );
}

/** Searches any JSON, so that a new system's facts and sentences get names with no code of their own. */
export function referencesIn(subject: unknown): References {
  const found: References = {
    addresses: new Set(),
    tokens: new Set(),
    words: new Set(),
    selectors: new Map(),
    roles: new Map(),
  };
  const visit = (value: unknown): void => {
    if (typeof value === "string" && !found.words.has(value) && /^0x[0-9a-fA-F]*$/.test(value))
      noteHex(value, found);
    if (typeof value !== "object" || value === null) return;
    if (Array.isArray(value)) {
      for (const item of value) visit(item);
      return;
    }
    const { target, selector, to, data, amount, token, contract, role } = value as Record<string, unknown>;
    if (amount !== undefined && typeof token === "string" && ADDRESS.test(token))
      found.tokens.add(getAddress(token));
    if (
      typeof contract === "string" &&
      ADDRESS.test(contract) &&
      typeof role === "string" &&
      ROLE_ID.test(role)
    )
      found.roles.set(
        contract as Address,
        (found.roles.get(contract as Address) ?? new Set<string>()).add(role),
      );
    noteSelector(target, selector, found);
    noteSelector(to, data, found);
    for (const child of Object.values(value)) visit(child);
  };
  visit(subject);
  return found;
}
