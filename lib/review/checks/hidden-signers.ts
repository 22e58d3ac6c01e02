import { type Address, concat, type Hex, keccak256, pad } from "viem";
import { addressInWord } from "@/lib/abi/describe-value";
import type { StorageWrite, Trace } from "@/lib/evm/types";
import { keysOf, lower, ZERO_WORD } from "@/lib/evm/words";
import { multisigIn } from "@/lib/inspect/powers";
import type { Finding } from "@/lib/model/finding";
import { account, say } from "@/lib/model/sentence";
import { MODULES_SLOT, OWNERS_SLOT } from "@/lib/safe/slots";
import type { Evidence } from "./check";

const LISTS = [
  { slot: OWNERS_SLOT, field: "owners", power: "can sign as an owner of" },
  { slot: MODULES_SLOT, field: "modules", power: "can act without any signature as a module of" },
] as const;

/** The slot may have been hashed in advance, so the addresses that the transaction mentions are tried too. */
function keyOf(write: StorageWrite, mapping: Hex, { frames }: Trace): Address | undefined {
  const mentioned = frames.flatMap(({ input, code }) => [
    pad(lower(code)),
    ...(input.match(/0{24}[0-9a-f]{40}/g) ?? []).map((word): Hex => `0x${word}`),
  ]);
  const key = [...new Set([...keysOf(write.path), write.after, ...mentioned])].find(
    (word) => keccak256(concat([word, mapping])) === write.slot,
  );
  return key && addressInWord(key);
}

/** A Safe checks an owner or module in a mapping, but lists them by following links, so an unlinked entry is invisible. */
export function hiddenSigners({ run, comparisons }: Evidence): Finding[] {
  if (!run) return [];
  return comparisons.flatMap(({ before, after }) => {
    const listed = multisigIn(after) ?? multisigIn(before);
    const writes = run.writes.filter(
      (write, index) =>
        write.contract === after.address &&
        write.after !== ZERO_WORD &&
        run.execution.writes[index]?.kind !== "fact",
    );
    return (listed ? writes : []).flatMap((write) =>
      LISTS.flatMap(({ slot, field, power }): Finding[] => {
        const hidden = keyOf(write, slot, run.trace);
        if (!hidden || listed?.[field].includes(hidden)) return [];
        return [
          {
            code: "hidden-signer",
            severity: "critical",
            contract: after.address,
            text: say`${account(hidden)} ${power} ${account(after.address)} afterwards, but is left out of its list of ${field}, so no interface will show it.`,
            evidence: { account: hidden, list: field },
            remedy: "Do not sign. There is no honest reason to hide an owner or a module.",
          },
        ];
      }),
    );
  });
}
