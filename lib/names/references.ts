import { type Address, getAddress, type Hex } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import { withAccounts } from "@/lib/model/sentence";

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

const HEX = /^0x[0-9a-fA-F]*$/;
const ADDRESS = /^0x[0-9a-f]{40}$/i;
const ADDRESS_LENGTH = 42;
const MIXED_CASE = /[a-f]\d*[A-F]|[A-F]\d*[a-f]/;
/** One that ends in zeros spells its own name. */
const ROLE_ID = /^0x[0-9a-f]{60}(?!0000)[0-9a-f]{4}$/;
const PADDED_ADDRESS = /^0{24}(?!0{14})/;

function noteHex(hex: string, found: References): void {
  if (hex.length === ADDRESS_LENGTH) {
    // A mixed-case address is already checksummed, which saves hashing every entry of a long list.
    found.addresses.add(MIXED_CASE.test(hex) ? (hex as Address) : getAddress(hex.toLowerCase()));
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
  if (!isAddress(target) || typeof selector !== "string") return;
  const address = getAddress(target);
  found.selectors.set(
    address,
    (found.selectors.get(address) ?? new Set<Hex>()).add(selectorOf(selector as Hex)),
  );
}

function isAddress(value: unknown): value is Address {
  return typeof value === "string" && ADDRESS.test(value);
}

/** Notes what only a field's name tells: that an address is a callee or a token, or that a text is a gap's. */
function noteField(key: string, fields: Record<string, unknown>, found: References): void {
  if (key === "target") noteSelector(fields.target, fields.selector, found);
  else if (key === "to") noteSelector(fields.to, fields.data, found);
  else if (key === "part" && typeof fields.part === "string") visit(withAccounts(fields.part), found);
  else if (key === "token") {
    if (fields.amount !== undefined && isAddress(fields.token)) found.tokens.add(getAddress(fields.token));
  } else if (key === "contract") {
    const { contract, role } = fields;
    if (isAddress(contract) && typeof role === "string" && ROLE_ID.test(role))
      found.roles.set(contract, (found.roles.get(contract) ?? new Set<string>()).add(role));
  }
}

function visit(value: unknown, found: References): void {
  if (typeof value === "string") {
    const isKnown = value.length > ADDRESS_LENGTH && found.words.has(value);
    if (value.length >= ADDRESS_LENGTH && !isKnown && HEX.test(value)) noteHex(value, found);
  } else if (Array.isArray(value)) {
    for (const item of value) visit(item, found);
  } else if (typeof value === "object" && value !== null) {
    const fields = value as Record<string, unknown>;
    for (const key in fields) {
      noteField(key, fields, found);
      visit(fields[key], found);
    }
  }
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
  visit(subject, found);
  return found;
}
