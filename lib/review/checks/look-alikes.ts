import type { Address } from "viem";
import { getConfig } from "@/lib/config/config-file";
import type { Finding } from "@/lib/model/finding";
import { account, say } from "@/lib/model/sentence";
import { builtInAddresses } from "@/lib/names/built-in";
import { outlineOf } from "@/lib/names/look-alike";
import { referencesIn } from "@/lib/names/references";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { type Evidence, isLabelled } from "./check";

/** Addresses that are cheap to forge: those with the same first and last four digits as a familiar one. */
export function lookAlikes(evidence: Evidence): Finding[] {
  const { base, sender, safe, calls, effects, actors, run } = evidence;
  const familiar = [
    ...builtInAddresses(base.chainId),
    ...getConfig().labelled(base.chainId),
    ...(safe?.info.owners ?? []),
    ...actors,
  ];
  const byOutline = new Map(familiar.map((address) => [outlineOf(address), address]));
  const known = new Set<Address>(familiar);
  const added = effects.flatMap(({ changes }) => changes.map(({ after }) => after));
  const { transfers, approvals, writes = [] } = run?.execution ?? {};
  const { addresses } = referencesIn([
    withInnerCalls(calls),
    added,
    transfers,
    approvals,
    writes.map(({ after }) => after),
  ]);
  return [...addresses].flatMap((address): Finding[] => {
    const original = byOutline.get(outlineOf(address));
    // A round number in calldata can be read as an address, and would resemble the zero address.
    if (!original || BigInt(original) === 0n || known.has(address) || isLabelled(evidence, address))
      return [];
    return [
      {
        code: "look-alike",
        severity: "high",
        contract: sender,
        text: say`${account(address)} has the same first and last digits as ${account(original)}, but is another address.`,
        evidence: { address, resembles: original },
        remedy: "Do not sign before you have compared every digit. Thieves make such addresses on purpose.",
      },
    ];
  });
}
