import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { type ContractId, formatContractId } from "@/lib/config/contract-id";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { AmbitError } from "@/lib/model/errors";
import { groupDigits } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { type Names, plainText } from "@/lib/names/names";
import { compareEntry } from "./compare";
import { isController, snapshotControllers, uncoveredFacts } from "./controllers";
import { incompleteRead } from "./incomplete-read";
import { parseDesiredState } from "./parse";
import { snapshotVerified, VERIFIED_KEYS, verifiedFacts } from "./verified";
import { nodeOf, noteOn, type WrittenEntry, writeYaml } from "./write-yaml";

const MOST_LEFT_OUT = 8;
const LONGEST_LINE = 200;
const HEADER = [
  'The desired state of these contracts, for "ambit verify" and "ambit plan".',
  "A key that is deleted is no longer checked. Comments are never read, so they do not follow your edits.",
  "Only the systems that Ambit knows are described: a contract's other functions are not.",
];

function leftOutLines(reading: Reading, names: Names): string[] {
  const verified = new Set(VERIFIED_KEYS.flatMap((key) => verifiedFacts(reading, key)));
  const facts = uncoveredFacts(reading).filter((fact) => !isController(fact) && !verified.has(fact));
  const lines = facts.slice(0, MOST_LEFT_OUT).map(({ text, inactiveBecause }) => {
    const line = `${inactiveBecause ? "(without effect) " : ""}${plainText(text, names)}`;
    return `- ${line.length > LONGEST_LINE ? `${[...line].slice(0, LONGEST_LINE).join("")}…` : line}`;
  });
  const more = facts.length - lines.length;
  if (more > 0) lines.push(`- and ${groupDigits(more)} more, which "ambit inspect" lists`);
  return facts.length > 0 ? ["Left out, and so never checked:", ...lines] : [];
}

function valuesOf(reading: Reading, names: Names): object {
  const systems = systemsIn(reading).flatMap(({ system, state }) => {
    const sections = system.sections?.filter((section) => section.available?.(state) !== false) ?? [];
    const values = Object.assign({}, ...sections.map((section) => section.snapshot(state, names)));
    return sections.length > 0 ? [[system.name, values]] : [];
  });
  return {
    ...Object.fromEntries(systems),
    controllers: snapshotControllers(reading),
    ...Object.fromEntries(VERIFIED_KEYS.map((key) => [key, snapshotVerified(reading, key)])),
  };
}

async function entryOf(view: ChainView, reading: Reading): Promise<WrittenEntry> {
  const { address, facts, systems } = reading;
  const names = await resolveNames(view, [facts, systems], [address]);
  const comment = [...noteOn(address, names), ...leftOutLines(reading, names)];
  return { id: formatContractId(reading), comment, node: nodeOf(valuesOf(reading, names), names) };
}

async function readChain(
  chainId: number,
  ids: ContractId[],
): Promise<{ readings: Reading[]; entries: WrittenEntry[] }> {
  const view = await openView(chainId);
  const addresses = [...new Set(ids.map(({ address }) => address))];
  const readings = await Promise.all(addresses.map((address) => readContract(view, address)));
  const gaps = readings.flatMap((reading) => reading.gaps);
  if (gaps.length > 0) throw incompleteRead(gaps);
  const empty = readings.find(({ hasCode }) => !hasCode);
  if (empty) throw new AmbitError("no-contract", `There is no contract at ${formatContractId(empty)}.`, 404);
  const known = readings.filter(({ systems }) => systems.length > 0);
  return { readings, entries: await Promise.all(known.map((reading) => entryOf(view, reading))) };
}

/** Throws rather than hand out a file that would show drift at once. */
function checkReadsBack(text: string, readings: Reading[]): void {
  const byId = new Map(readings.map((reading) => [formatContractId(reading), reading]));
  for (const entry of parseDesiredState(text)) {
    const id = formatContractId(entry);
    if (compareEntry(byId.get(id) as Reading, entry).length > 0)
      throw new AmbitError("not-describable", `${id} holds something that a file cannot state exactly.`, 422);
  }
}

/** The contracts as they are now, as a desired-state file. `notes` name those that it leaves out whole. */
export async function takeSnapshot(ids: ContractId[]): Promise<{ text: string; notes: string[] }> {
  const chains = await Promise.all(
    [...groupBy(ids, ({ chainId }) => chainId)].map(([chainId, own]) =>
      withFreshHead(() => readChain(chainId, own)),
    ),
  );
  const readings = chains.flatMap((chain) => chain.readings);
  const entries = chains.flatMap((chain) => chain.entries);
  const notes = readings
    .filter(({ systems }) => systems.length === 0)
    .map((reading) => `${formatContractId(reading)} is left out: it is of no system that Ambit knows.`);
  if (entries.length === 0) throw new AmbitError("not-describable", notes.join("\n"), 422);
  const blocks = new Set(
    readings.map(({ chainId, block }) => `Read on ${chainInfo(chainId).name} at block ${block.number}.`),
  );
  const text = writeYaml([...HEADER, ...blocks, ...notes], entries);
  checkReadsBack(text, readings);
  return { text, notes };
}
