import { isAddressLike, keysOf } from "@/lib/evm/words";
import type { Finding } from "@/lib/model/finding";
import { plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { account, joined, say } from "@/lib/model/sentence";
import { describeSlot, mayBePower } from "../execution/describe-write";
import { systemAccountOf } from "../execution/fact-writes";
import type { Write } from "../execution/types";
import { notableWrites } from "../execution/words";
import type { Evidence } from "./check";

const MOST_NAMED = 2;
/** approve, transferFrom and increaseAllowance: an allowance that is given and used up is routine. */
const USES_ALLOWANCE = /^0x(095ea7b3|23b872dd|39509351|a9059cbb|a22cb465|87517c45)/;

/** One finding for each contract and kind, so that a long batch stays readable. */
export function otherWrites({ run }: Evidence): Finding[] {
  const writes = run ? notableWrites(run.execution) : [];
  return [...groupBy(writes, ({ contract, kind }) => contract + kind).values()].map((group) => {
    const [{ contract, kind }] = group as [Write];
    const shown = joined(
      group.slice(0, MOST_NAMED).map(({ text }) => text),
      "; ",
    );
    const rest = group.length > MOST_NAMED ? `; and ${group.length - MOST_NAMED} more` : "";
    const isSetting = kind === "setting";
    return {
      code: isSetting ? "setting-changed" : "unexplained-write",
      severity: "medium",
      contract,
      text: isSetting
        ? say`On ${account(contract)}, ${shown}${rest}.`
        : say`Ambit cannot explain ${plural(group.length, "change")} to the storage of ${account(contract)}: ${shown}${rest}.`,
      evidence: { powers: group.flatMap(({ slot, mayBePower }) => (mayBePower ? [slot] : [])) },
      remedy: isSetting
        ? "Check each new value against what was agreed."
        : "Read the contract's source, or add its ABI to the configuration.",
    };
  });
}

/** A power that is granted, used and taken away in one transaction leaves no trace in a diff. */
export function temporaryPowers({ run, comparisons }: Evidence): Finding[] {
  if (!run) return [];
  const { frames, writes } = run.trace;
  const moved = new Set<string>(run.execution.transfers.map(({ token }) => token));
  const restored = writes.flatMap((write) => {
    const held = { ...write, after: write.during ?? write.after };
    const isAllowance = write.frames.some((index) => USES_ALLOWANCE.test(frames[index]?.input ?? ""));
    // A lock against reentry is set and cleared in one call.
    const isHeld = write.during && write.frames.length > 1 && !isAllowance && mayBePower(held);
    const isBalance = moved.has(write.contract) && keysOf(write.path).length > 0 && isAddressLike(held.after);
    return isHeld && !isBalance ? [held] : [];
  });
  return [...groupBy(restored, ({ contract }) => contract)].flatMap(([contract, group]) => {
    const comparison = comparisons.find(({ after }) => after.address === contract);
    const explain = comparison && systemAccountOf(contract, comparison, frames).explainFrame;
    return [...groupBy(group, (write) => write.frames[0] ?? 0)].flatMap(([frame, [write]]): Finding[] =>
      write
        ? [
            {
              code: "temporary-power",
              severity: "medium",
              contract,
              text: say`A change on ${account(contract)} is undone before the transaction ends, so no diff shows it: ${explain?.(frame) ?? describeSlot(write)}.`,
              evidence: { slot: write.slot },
              remedy: "Look at what the calls in between do with it.",
            },
          ]
        : [],
    );
  });
}
