import type { ReactNode } from "react";
import { ChangeList } from "@/components/facts/diff";
import { FindingRow } from "@/components/facts/findings";
import { contractPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Row } from "@/components/ui/card";
import { Countdown } from "@/components/ui/countdown";
import { getSettings } from "@/lib/config/settings";
import { SEVERITIES } from "@/lib/model/finding";
import { formatTime, groupDigits, plural } from "@/lib/model/format";
import { allFindings, runningOut, scheduledOperations } from "@/lib/organisation/attention";
import type { Organisation } from "@/lib/organisation/read";
import { CHANGES_PER_CHAIN, recentChanges } from "@/lib/organisation/recent-changes";
import { Panel, partList, Where } from "./panel";

interface Props {
  organisation: Promise<Organisation>;
}

export function ScheduledPanel({ organisation }: Props): ReactNode {
  async function render(): Promise<ReactNode> {
    return partList(
      await scheduledOperations(await organisation),
      "Nothing is scheduled.",
      (operation, index) => {
        const { contract, summaries, callCount, secondsLeft, isExpired, names } = operation;
        const status = (
          <Badge tone={isExpired ? "neutral" : "warn"}>
            {isExpired ? "Expired" : <Countdown seconds={secondsLeft} />}
          </Badge>
        );
        return (
          <Row key={index} aside={status}>
            {summaries.map((summary, position) => (
              <p key={position}>
                <Words sentence={summary} names={names} />
              </p>
            ))}
            {callCount > summaries.length && <p>And {plural(callCount - summaries.length, "more call")}</p>}
            <Where contract={contract} names={names} />
          </Row>
        );
      },
    );
  }
  return (
    <Panel title="Scheduled operations" note="In timelocks and Delays, soonest first." render={render} />
  );
}

export function FindingsPanel({ organisation }: Props): ReactNode {
  async function render(): Promise<ReactNode> {
    const part = await allFindings(await organisation);
    const counts = SEVERITIES.flatMap((severity) => {
      const { length } = part.items.filter((finding) => finding.severity === severity);
      return length === 0
        ? []
        : severity === "info"
          ? plural(length, "note")
          : `${groupDigits(length)} ${severity}`;
    });
    return (
      <>
        {counts.length > 0 && <p className="border-b px-4 py-2 font-medium">{counts.join(", ")}</p>}
        {partList(part, "No check found anything.", (finding, index) => (
          <FindingRow key={index} finding={finding} names={finding.names} withFix={!getSettings().readOnly}>
            <Where contract={finding.contract} names={finding.names} />
          </FindingRow>
        ))}
      </>
    );
  }
  return (
    <Panel
      title="Findings"
      note="Worst first. Each contract's page lists what was looked for."
      render={render}
    />
  );
}

export function RecentChangesPanel({ organisation }: Props): ReactNode {
  async function render(): Promise<ReactNode> {
    return partList(
      await recentChanges(await organisation),
      "No event announced a change.",
      (entry, index) => {
        const { contract, changes, events, total, names } = entry;
        return (
          <li key={index} className="space-y-1 px-4 py-2">
            <Where contract={contract} names={names}>
              {" · "}
              {entry.after === undefined
                ? formatTime(entry.time)
                : `with no event, by ${formatTime(entry.time)}`}
            </Where>
            {changes.length > 0 && <ChangeList changes={changes} names={names} />}
            {events?.map((event, position) => (
              <p key={position}>
                <Words sentence={event} names={names} />
              </p>
            ))}
            {total > (events ?? changes).length && (
              <a
                className="link text-xs"
                href={contractPath({ chainId: names.chainId, address: contract }, "history")}
              >
                All {groupDigits(total)} in its history
              </a>
            )}
          </li>
        );
      },
    );
  }
  const note = `The last ${CHANGES_PER_CHAIN} on each chain that emitted an event.`;
  return <Panel title="Recent changes" note={note} render={render} />;
}

export function RunningOutPanel({ organisation }: Props): ReactNode {
  async function render(): Promise<ReactNode> {
    return partList(await runningOut(await organisation), "Nothing is about to run out.", (item, index) => (
      <Row key={index}>
        <Words sentence={item.text} names={item.names} />
        <Where contract={item.contract} names={item.names} />
      </Row>
    ));
  }
  const note = "KYC that expires within 30 days, and allowances with a tenth or less left.";
  return <Panel isShort title="Running out" note={note} render={render} />;
}
