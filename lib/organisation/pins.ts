import { getConfig } from "@/lib/config/config-file";
import { type ContractId, formatContractId, parseContractId } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";

export const PINS_COOKIE = "ambit.pins";
/** A cookie holds 4 kB. */
export const MOST_PINS = 60;
const OWN_GROUP = "Pinned in this browser";

const [VERSION, SEPARATOR] = ["1", "_"];

/** A contract of the organisation. Only the operator's have a label. */
export interface Pin extends ContractId {
  label?: string;
  description?: string;
  group?: string;
}

function distinct<Id extends ContractId>(ids: Id[]): Id[] {
  const seen = new Set<string>();
  return ids.filter((id) => !seen.has(formatContractId(id)) && seen.add(formatContractId(id)));
}

/** A cookie can hold anything, so entries that are not ids are passed over. */
export function parsePins(cookie: string | undefined): ContractId[] {
  const [version, ...entries] = (cookie ?? "").split(SEPARATOR, MOST_PINS + 1);
  if (version !== VERSION) return [];
  const ids = entries.flatMap((entry) => {
    try {
      return [parseContractId(entry.replace("-", ":"))];
    } catch {
      return [];
    }
  });
  return distinct(ids);
}

export function formatPins(pins: ContractId[]): string {
  const all = distinct(pins);
  if (all.length > MOST_PINS)
    throw new AmbitError(
      "too-many-pins",
      `A browser can pin ${MOST_PINS} contracts, and this would make ${all.length}. For more, pin them in ambit.config.json.`,
    );
  return [VERSION, ...all.map(({ chainId, address }) => `${chainId}-${address}`)].join(SEPARATOR);
}

/** The configuration's pinned contracts, and then the visitor's. */
export function organisationWith(own: ContractId[]): Pin[] {
  return distinct<Pin>([...getConfig().contracts, ...own.map((id) => ({ ...id, group: OWN_GROUP }))]);
}
