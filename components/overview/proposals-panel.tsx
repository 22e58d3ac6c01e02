import { type ReactNode, Suspense } from "react";
import type { Address } from "viem";
import { contractPath } from "@/components/paths";
import { ProposalName, ProposalStatus } from "@/components/queue/status";
import { VERDICT_LOOKS } from "@/components/review/verdict-looks";
import { Badge } from "@/components/ui/badge";
import { Row } from "@/components/ui/card";
import { errorAnswer } from "@/lib/api/http";
import { groupDigits, shortHex } from "@/lib/model/format";
import { verdictOn, type Waiting, waitingProposals } from "@/lib/organisation/proposals";
import type { Organisation } from "@/lib/organisation/read";
import { VERDICT_WORDS } from "@/lib/review/verdict";
import { Panel, partList, Where } from "./panel";

const MOST_REVIEWED = 20;
const NEEDS = { signature: "Needs your signature", execution: "You can execute it" };

async function VerdictLine({ waiting }: { waiting: Waiting }): Promise<ReactNode> {
  try {
    const { verdict, block } = await verdictOn(waiting);
    return (
      <>
        <Badge tone={VERDICT_LOOKS[verdict].tone}>{VERDICT_WORDS[verdict].title}</Badge> at block{" "}
        {groupDigits(block)}
      </>
    );
  } catch (error) {
    return (
      <>
        <Badge tone="warn">Not reviewed</Badge> {errorAnswer(error).error.message}
      </>
    );
  }
}

export function ProposalsPanel({
  organisation,
  account,
}: {
  organisation: Promise<Organisation>;
  account: Address | undefined;
}): ReactNode {
  async function render(): Promise<ReactNode> {
    return partList(
      await waitingProposals(await organisation, account),
      "No proposal is waiting.",
      (waiting, index) => {
        const { safe, proposal, needs, names } = waiting;
        return (
          <Row key={proposal.safeTxHash}>
            <a className="link font-medium" href={contractPath(safe, "queue", proposal.safeTxHash)}>
              <ProposalName proposal={proposal} />
            </a>
            <Where contract={safe.address} names={names} />
            <div className="mt-1 flex h-6 items-center gap-1.5 text-xs text-muted">
              {needs && <Badge tone="info">{NEEDS[needs]}</Badge>}
              <ProposalStatus safe={safe} proposal={proposal} />
            </div>
            <p className="mt-1 h-6 truncate text-xs text-muted">
              {index < MOST_REVIEWED ? (
                <Suspense fallback={<span data-loading>Reviewing…</span>}>
                  <VerdictLine waiting={waiting} />
                </Suspense>
              ) : (
                "Open it for its verdict."
              )}
            </p>
          </Row>
        );
      },
    );
  }
  const note = account
    ? `Those that need ${shortHex(account)} come first.`
    : "Connect a wallet on a proposal's page, and yours come first.";
  return <Panel title="Waiting proposals" note={note} render={render} />;
}
