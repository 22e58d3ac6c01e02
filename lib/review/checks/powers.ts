import type { Address } from "viem";
import { holderOf, multisigIn, powersIn, reachIn } from "@/lib/inspect/powers";
import type { Change } from "@/lib/model/diff";
import type { Finding } from "@/lib/model/finding";
import { account, role, type Sentence, say } from "@/lib/model/sentence";
import { type Evidence, isFamiliar } from "./check";

const MOST_STRANGERS = 50;

function lostPower({ before, after }: Change, sender: Address): Sentence | undefined {
  if (!before || before.account !== sender || before.active === false || (after && after.active !== false))
    return undefined;
  if (before.kind === "member")
    return [before.text.find((part) => typeof part === "object" && "role" in part) ?? role(before.role)];
  // A pending power that is taken up is not lost.
  return before.kind === "control" && !before.power.startsWith("pending")
    ? say`its ${before.power} right`
    : undefined;
}

export function senderLosses({ actors, effects }: Evidence): Finding[] {
  return [...actors].flatMap((sender) =>
    effects.flatMap(({ address, changes }) =>
      changes.flatMap((change): Finding[] => {
        const lost = lostPower(change, sender);
        if (!lost) return [];
        return [
          {
            code: "sender-loses-authority",
            severity: "high",
            contract: address,
            text: say`The sender, ${account(sender)}, loses ${lost} on ${account(address)}.`,
            evidence: { account: sender, lost: change.before?.role ?? change.before?.power },
            remedy:
              "Be sure that whoever holds it afterwards can act: the sender may be unable to undo this.",
          },
        ];
      }),
    ),
  );
}

/** Full control, or the offer of it, for an account that nobody has named. A Safe's modules have a check of their own. */
export function strangersInControl(evidence: Evidence): Finding[] {
  const { comparisons, effects, actors } = evidence;
  return comparisons.flatMap(({ before, after }) => {
    const { address } = after;
    const changes = effects.find((effect) => effect.address === address)?.changes ?? [];
    if (changes.length === 0 || !before.hasCode || multisigIn(after)) return [];
    const reachOf = reachIn(after);
    // A timelock changes its own admin by calling itself.
    const isOurs = actors.has(address) || powersIn(before).some(({ holder }) => actors.has(holder));
    return changes
      .flatMap(({ before: earlier, after: fact }): Finding[] => {
        const holder =
          fact && fact.active !== false && (!earlier || earlier.active === false) && holderOf(fact);
        if (!holder || !["full", "pending"].includes(reachOf(fact)) || isFamiliar(evidence, holder))
          return [];
        return [
          {
            code: "stranger-in-control",
            severity: isOurs ? "high" : "medium",
            contract: address,
            text: say`Control of ${account(address)} goes to an address that has no label and is no owner of the sender: ${fact.text}.`,
            evidence: { account: holder, power: fact.role ?? fact.power ?? fact.key },
            remedy:
              "Confirm the address with its holder. If it is one of yours, label it in the configuration.",
          },
        ];
      })
      .slice(0, MOST_STRANGERS);
  });
}
