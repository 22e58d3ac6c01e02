import type { ReactNode } from "react";
import type { Address } from "viem";
import { contractPath, withQuery } from "@/components/paths";
import type { ControlGraph } from "@/lib/audit/graph";
import type { Power } from "@/lib/inspect/powers";
import { multisigIn } from "@/lib/inspect/powers";
import { escapeControls, shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { type Names, plainText } from "@/lib/names/names";
import { safeContractName } from "@/lib/names/safe-contracts";
import type { AccountBox } from "./graph/canvas";
import { type Arrow, type Line, place } from "./graph/layout";
import { LazyCanvas } from "./graph/lazy-canvas";

const LONGEST_LINE = 24;
const MOST_SIGNERS_LISTED = 7;

/** Breaks between words, or inside one that is too long. */
const wrapped = (text: string): string[] =>
  escapeControls(text).match(new RegExp(`\\S.{0,${LONGEST_LINE - 1}}(?=\\s|$)|\\S{${LONGEST_LINE}}`, "gu")) ??
  [];

function kindOf(graph: ControlGraph, address: Address): string {
  const reading = graph.readings.get(address);
  const state = multisigIn(reading);
  if (state) return `Safe, ${state.threshold} of ${state.owners.length}`;
  if (!reading) return "Not read";
  if (!reading.hasCode) return "Key";
  return reading.systems[0]?.title ?? (safeContractName(address) ? "Published by Safe" : "Unknown contract");
}

function shortName({ fact, reach }: Power, names: Names): string {
  if (fact.kind === "control") return reach === "signer" ? "signer" : fact.power.replace(/:.*/, "");
  const role = fact.text.find((phrase) => typeof phrase === "object" && "role" in phrase);
  return fact.kind === "member"
    ? (role ? plainText([role], names) : fact.role).replace(/^0x\w{64}$/, shortHex)
    : "enabled";
}

/**
 * The control graph, with arrows from each holder to the contract that it has power over. The page's lists
 * repeat it as text.
 */
export function Drawing({
  graph,
  powers,
  centre,
  names,
}: {
  graph: ControlGraph;
  powers: Power[];
  centre: Address;
  names: Names;
}): ReactNode {
  const nameOf = (address: Address): string => names.labels[address] ?? shortHex(address);
  const controlled = new Set([centre, ...powers.map(({ fact }) => fact.contract)]);
  // A signer that somebody controls in turn keeps a box of its own.
  const isFolded = ({ holder, reach }: Power): boolean => reach === "signer" && !controlled.has(holder);
  const signersOf = groupBy(powers.filter(isFolded), ({ fact }) => fact.contract);
  const drawn = powers.filter((power) => !isFolded(power) && power.holder !== power.fact.contract);
  const arrows = [...groupBy(drawn, ({ holder, fact }) => holder + fact.contract).values()].map(
    (same): Arrow => {
      const [{ holder, fact }] = same as [Power];
      return {
        from: holder,
        to: fact.contract,
        labels: [...new Set(same.map((power) => shortName(power, names)))].flatMap(wrapped),
        isLimited: same.every(({ reach }) => reach === "limited"),
      };
    },
  );
  const boxes = [...new Set([...controlled, ...drawn.map(({ holder }) => holder)])].map(
    (address): AccountBox => {
      const signers = (signersOf.get(address) ?? []).map(({ holder }) => holder);
      const rest = signers.length - MOST_SIGNERS_LISTED;
      const lines = (look: Line["look"], ...texts: string[]): Line[] =>
        texts.flatMap(wrapped).map((text) => ({ text, look }));
      return {
        id: address,
        href:
          contractPath({ chainId: names.chainId, address }, "control") + withQuery({ block: names.block }),
        signers,
        lines: [
          ...lines("title", nameOf(address)),
          ...lines("muted", kindOf(graph, address)),
          ...lines("plain", ...signers.slice(0, MOST_SIGNERS_LISTED).map(nameOf)),
          ...lines("muted", rest > 0 ? `and ${rest} more` : ""),
        ],
      };
    },
  );
  const accounts = [...new Set([...controlled, ...powers.map(({ holder }) => holder)])]
    .filter((address) => address !== centre)
    .map((address) => ({ address, name: nameOf(address) }))
    .sort((left, right) => left.name.localeCompare(right.name));
  return <LazyCanvas drawing={place(boxes, arrows)} centre={centre} accounts={accounts} />;
}
