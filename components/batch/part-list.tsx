import { type ReactNode, useState } from "react";
import { useNames } from "@/components/data/use-names";
import { CallList } from "@/components/review/call-view";
import { NO_SYSTEMS } from "@/components/review/use-batch-preview";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { callsOfItems, type Draft, removeItems } from "@/lib/drafts/draft";
import { plural } from "@/lib/model/format";
import { LIMITS } from "@/lib/model/limits";
import { divideByGas, withPartFirst } from "@/lib/review/divide";
import type { Preview } from "@/lib/review/types";

type Change = (edit: (draft: Draft) => Draft) => void;

function LaterCalls({ part }: { part: Draft }): ReactNode {
  const calls = callsOfItems(part.items);
  return <CallList calls={calls} names={useNames(part.chainId, calls)} systems={NO_SYSTEMS} />;
}

/** Shown when a draft is more than one transaction. Without `change` it cannot be edited. */
export function PartList({ parts, change }: { parts: Draft[]; change?: Change }): ReactNode {
  const [opened, setOpened] = useState<string>();
  const names = useNames(parts[0]?.chainId ?? 0, parts.length > 1 && parts.map(({ sender }) => sender));
  if (parts.length < 2) return null;
  return (
    <Card
      title={`${parts.length} parts, in this order`}
      note="Each part is one transaction, with one sender and limited gas. Parts from the same Safe get consecutive nonces. Nothing enforces the order between senders, so execute a part first if a later one relies on it."
    >
      <Rows>
        {parts.map((part, position) => {
          const id = part.items[0]?.id;
          const later = (
            <>
              <Button
                small
                variant="quiet"
                aria-expanded={opened === id}
                onClick={() => setOpened(opened === id ? undefined : id)}
              >
                {opened === id ? "Hide calls" : "Show calls"}
              </Button>
              {change && (
                <>
                  <Button small variant="quiet" onClick={() => change((now) => withPartFirst(now, part))}>
                    Move to the front
                  </Button>
                  <Button
                    small
                    variant="quiet"
                    onClick={() =>
                      change((now) =>
                        removeItems(
                          now,
                          part.items.map((item) => item.id),
                        ),
                      )
                    }
                  >
                    Remove
                  </Button>
                </>
              )}
            </>
          );
          return (
            <Row key={id} aside={position === 0 ? <Badge tone="info">Shown below</Badge> : later}>
              Part {position + 1}: {plural(callsOfItems(part.items).length, "call")} from{" "}
              {part.sender ? <Account address={part.sender} names={names} /> : "a sender still to be set"}
              {opened === id && position > 0 && <LaterCalls part={part} />}
            </Row>
          );
        })}
      </Rows>
    </Card>
  );
}

/** For a transaction too large to execute, or even to simulate. */
export function SplitOffer({
  part,
  preview,
  change,
}: {
  part: Draft;
  preview: Preview | undefined;
  change: Change;
}): ReactNode {
  if (!preview?.safe || preview.calls.length < 2) return null;
  const { outcome, findings } = preview;
  if (outcome.status !== "success" || !findings.some(({ code }) => code === "over-gas-cap")) return null;
  return (
    <Notice tone="warn" title="This is too much for one transaction">
      <Button className="mt-1" onClick={() => change((now) => divideByGas(now, part, outcome.gasUsed))}>
        Split it into about {Math.ceil(outcome.gasUsed / LIMITS.gasPerProposal)} ordered proposals
      </Button>
    </Notice>
  );
}
