import type { Address, Hex } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { describeCall } from "@/lib/inspect/describe-call";
import { summaryOfChange } from "@/lib/inspect/describe-change";
import { findChanges } from "@/lib/inspect/find-changes";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { routineOf } from "@/lib/inspect/system-hooks";
import { factOf, mayWiden } from "@/lib/model/diff";
import { digestOf } from "@/lib/model/digest";
import { type Fact, factKey } from "@/lib/model/fact";
import { findingKey, raisedBetween } from "@/lib/model/finding";
import { groupDigits, plural } from "@/lib/model/format";
import { plainText } from "@/lib/names/names";
import { type Alert, type AlertItem, contractData, nameOfContract, newAlert } from "../alert";
import type { Snapshot } from "./snapshot";

export interface Difference {
  alert: Alert;
  address: Address;
  /** Of what happened, leaving out the block and the wording. */
  digest: string;
}

const INCOMPLETE = {
  text: "Part of this contract could not be read, now or before, so this may be incomplete or mistaken.",
};

/** The id that a setting's key ends in, as in "operation:0x…". */
const idOf = (fact: Fact): string => (fact.kind === "setting" && fact.key.split(":").at(-1)) || "";

/** The alerts for what differs between two snapshots of a contract, the later one read on `view`. */
export async function differencesBetween(
  view: ChainView,
  address: Address,
  [before, after]: [Snapshot, Snapshot],
  topics: Hex[],
): Promise<Difference[]> {
  const waiting = new Set(before.operations.map(({ key }) => key));
  const scheduled = after.operations.filter(({ key }) => !waiting.has(key));
  // An operation gets an alert of its own, and no more as it becomes ready and is executed.
  const operationIds = new Set([...waiting, ...scheduled.map(({ key }) => key)]);
  const changes = findChanges(before.facts, after.facts, (fact) => !operationIds.has(idOf(fact)))
    .filter((change) => !routineOf(change, topics))
    .sort((left, right) => Number(mayWiden(right)) - Number(mayWiden(left)));
  const findings = raisedBetween(before.findings, after.findings);
  if (changes.length + scheduled.length + findings.length === 0) return [];

  const timings = scheduled.map(({ key }) => after.facts.filter((fact) => idOf(fact) === key));
  const names = await resolveNames(view, [changes, scheduled, timings, findings], [address], {
    forPlainText: true,
  });
  const contract = { chainId: view.chainId, address };
  const { number, hash } = view.block;
  const complete = before.isComplete && after.isComplete;
  function difference(type: Alert["type"], what: string, items: AlertItem[], content: unknown): Difference {
    const title = `${what}: ${nameOfContract(contract)}, as of block ${groupDigits(number)}`;
    const data = { ...contractData(contract), block: number, blockHash: hash, complete };
    const alert = newAlert(type, title, complete ? items : [INCOMPLETE, ...items], data);
    return { alert, address, digest: digestOf([type, address, content]) };
  }

  const changed = changes.map((change) => ({
    text: summaryOfChange(change, names),
    direction: change.direction,
    fact: factKey(factOf(change)),
  }));
  const outcomes = changes.map((change) => [
    factKey(factOf(change)),
    change.after && { ...change.after, text: 0 },
  ]);
  return [
    ...(changes.length > 0
      ? [difference("permission.changed", plural(changes.length, "permission change"), changed, outcomes)]
      : []),
    ...scheduled.map(({ key, calls }, index) => {
      const items = [
        ...(timings[index] ?? []).map(({ text }) => ({ text: plainText(text, names), operation: key })),
        ...calls.map((call) => ({
          text: plainText(describeCall(call, names, {}).summary, names),
          to: call.to,
        })),
      ];
      return difference("operation.scheduled", "Operation scheduled", items, [key, calls]);
    }),
    ...findings.map((finding) => {
      const { text, code, severity, remedy } = finding;
      const items = [{ text: plainText(text, names), code, severity }, { text: remedy }];
      return difference("finding.raised", `New ${severity} finding`, items, findingKey(finding));
    }),
  ];
}
