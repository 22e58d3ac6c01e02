import { type Address, zeroAddress } from "viem";
import type { Finding, Severity } from "@/lib/model/finding";
import { account, listOf, say } from "@/lib/model/sentence";
import { assetKey } from "../execution/transfers";
import type { Transfer } from "../execution/types";
import { describeAsset, describeShare } from "../execution/words";
import { type Evidence, isLabelled } from "./check";

/** Percent of the holder's balance. docs/reviews.md gives the reasons. */
const SHARES = { strangersHigh: 50n, strangersMedium: 10n, labelledMedium: 90n };
const MOST_NAMED = 3;

function total(transfers: Transfer[]): bigint {
  return transfers.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
}

/** Whether the holder itself called the token or paid the ether, as opposed to having its tokens pulled. */
function isSentBy({ run }: Evidence, holder: Address, token: Transfer["token"]): boolean {
  const isTransfer = (input: string): boolean => !/^0x(095ea7b3|39509351|a22cb465)/.test(input);
  return (
    token === "native" ||
    !!run?.trace.frames.some(
      ({ from, to, kind, input }) => kind === "call" && from === holder && to === token && isTransfer(input),
    )
  );
}

/** A large share of a balance that leaves. A payment to an address with a label may be larger than one to a stranger. */
export function outflows(evidence: Evidence): Finding[] {
  const { transfers = [], balances = [] } = evidence.run?.execution ?? {};
  return balances.flatMap((change): Finding[] => {
    const { holder, token, id } = change;
    const [before, lost] = [BigInt(change.before), BigInt(change.before) - BigInt(change.after)];
    if (lost <= 0n) return [];
    const isRepaid = balances.some(
      (other) => other.holder === holder && BigInt(other.after) > BigInt(other.before),
    );
    const sent = transfers.filter((each) => each.from === holder && assetKey(each) === assetKey(change));
    // Redeeming shares burns them.
    const isKnown = ({ to }: Transfer): boolean =>
      to === zeroAddress ? isRepaid : evidence.actors.has(to) || isLabelled(evidence, to);
    const toStrangers = sent.filter((each) => !isKnown(each));
    const lostToStrangers = total(toStrangers) < lost ? total(toStrangers) : lost;
    const reaches = (part: bigint, percent: bigint): boolean => 100n * part >= percent * before;

    let severity: Severity | undefined;
    if (reaches(lostToStrangers, SHARES.strangersHigh)) severity = "high";
    else if (reaches(lost, SHARES.labelledMedium) && !isRepaid)
      severity = isSentBy(evidence, holder, token) ? "medium" : "high";
    else if (reaches(lostToStrangers, SHARES.strangersMedium)) severity = "medium";
    if (!severity) return [];

    const recipients = [...new Set((toStrangers.length > 0 ? toStrangers : sent).map(({ to }) => to))];
    const others = recipients.length > MOST_NAMED ? [say`${recipients.length - MOST_NAMED} more`] : [];
    const named = listOf([...recipients.slice(0, MOST_NAMED).map(account), ...others]);
    const units = toStrangers.length > 0 ? lostToStrangers : lost;
    const unlabelled = recipients.length === 1 ? ", which has no label" : ", which have no labels";
    return [
      {
        code: "large-outflow",
        severity,
        contract: holder,
        text: say`${account(holder)} loses ${describeAsset(change, units)}, ${describeShare(units, before)} of its balance, to ${named}${toStrangers.length > 0 ? unlabelled : ""}.`,
        evidence: { token, id, recipients },
        remedy: "Confirm the amount and each recipient. Label regular payees in the configuration.",
      },
    ];
  });
}
