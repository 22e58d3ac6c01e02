import { needsRunning } from "@/lib/audit/function-graph";
import { readFunctionPowers } from "@/lib/audit/function-powers";
import { chainInfo } from "@/lib/config/chains";
import { type Power, powersIn } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { plainText } from "@/lib/names/names";
import { writeCsv } from "@/lib/spreadsheets/write-csv";
import { fromEach, gather, nameOf, type Organisation, type Part, type PinReading } from "./read";

export interface ContractAccess extends PinReading {
  powers: Power[];
  /** No reader covers all of it, so it may have powers that only running its functions shows. */
  mayHaveMore: boolean;
}

/** Who holds what on each contract. `runsFunctions` also finds the powers that no system reads, which takes seconds. */
export function readAccess(
  organisation: Organisation,
  runsFunctions: boolean,
): Promise<Part<ContractAccess>> {
  return fromEach(organisation, "the powers", async (contract) => {
    const { view, reading } = contract;
    const isUnfamiliar = needsRunning(reading);
    const found = isUnfamiliar && runsFunctions ? await readFunctionPowers(view, reading, []) : undefined;
    const powers = [...powersIn(reading), ...(found?.powers ?? [])];
    return { items: [{ ...contract, powers, mayHaveMore: isUnfamiliar && !found }], gaps: found?.gaps ?? [] };
  });
}

const COLUMNS = [
  "Chain",
  "Block",
  "Account",
  "Account label",
  "Contract",
  "Contract label",
  "Reach",
  "Delay in seconds",
  "Power",
];

/** A row for each power. What could not be read comes first, in rows whose reach is INCOMPLETE. */
export async function accessCsv(access: Part<ContractAccess>): Promise<string> {
  const rows = await gather(
    access.items,
    ({ pin }) => `the powers of ${nameOf(pin)}`,
    async ({ pin, view, powers }) => {
      const texts = powers.map(({ holder, fact }) => [holder, fact.text]);
      const names = await resolveNames(view, texts, [pin.address], { forPlainText: true });
      const items = powers.map(({ holder, fact, reach, delay }) => [
        chainInfo(pin.chainId).name,
        String(view.block.number),
        holder,
        names.labels[holder] ?? "",
        pin.address,
        pin.label ?? "",
        reach,
        String(delay),
        plainText(fact.text, names),
      ]);
      return { items, gaps: [] };
    },
  );
  const missing = [...access.gaps, ...rows.gaps].map(({ part, reason }) =>
    COLUMNS.map((column) => ({ Reach: "INCOMPLETE", Power: `Missing: ${part}. ${reason}` })[column] ?? ""),
  );
  return writeCsv(COLUMNS, [...missing, ...rows.items]);
}
