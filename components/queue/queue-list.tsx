import type { ReactNode } from "react";
import { contractPath } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { ChainView } from "@/lib/chain/view";
import type { ContractId } from "@/lib/config/contract-id";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { isAmbitError } from "@/lib/model/errors";
import { formatTime } from "@/lib/model/format";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal } from "@/lib/safe/types";
import { DelegatesCard } from "./delegates-card";
import { ProposalName, ProposalStatus } from "./status";

const SETTLED_SHOWN = 20;

export async function queueList(contract: ContractId, view: ChainView): Promise<ReactNode> {
  const safe = await readSafeInfo(view, contract.address);
  if (!safe) return <Notice tone="info" title="This address is not a Safe, so it has no queue" />;
  const queue = queueFor(contract.chainId);
  // Settled proposals need a scan of the Safe's logs, so they load separately from pending ones.
  const [pending, history] = await Promise.all([
    queue.pending(safe.address),
    queue.settled(safe.address, SETTLED_SHOWN).catch((error: unknown) => {
      if (isAmbitError(error)) return error;
      throw error;
    }),
  ]);
  const settled = Array.isArray(history) ? history : [];
  const names = await resolveNames(
    view,
    [...pending, ...settled].map(({ proposer, delegate }) => [proposer, delegate]),
  );

  const row = (proposal: Proposal): ReactNode => {
    const { safeTxHash, transaction, proposer, delegate, submittedAt } = proposal;
    const hasRival = pending.some(
      (other) => other !== proposal && other.transaction.nonce === transaction.nonce,
    );
    const aside = (
      <>
        {hasRival && <Badge tone="warn">Shares its nonce</Badge>}
        <ProposalStatus safe={safe} proposal={proposal} />
      </>
    );
    return (
      <Row key={safeTxHash} aside={aside}>
        <a className="link font-medium" href={contractPath(contract, "queue", safeTxHash)}>
          <ProposalName proposal={proposal} />
        </a>
        <p className="text-xs text-muted">
          Proposed {formatTime(Date.parse(submittedAt) / 1000)}
          {proposer && (
            <>
              {" "}
              by{" "}
              {delegate && (
                <>
                  <Account address={delegate} names={names} />, a delegate of{" "}
                </>
              )}
              <Account address={proposer} names={names} />
            </>
          )}
        </p>
      </Row>
    );
  };
  const source = queue.kind === "service" ? "the Safe Transaction Service" : "this console's own queue";
  return (
    <>
      <Card
        title="Waiting"
        note={`From ${source}. The Safe executes in order, and is at nonce ${safe.nonce}.`}
      >
        <Rows empty="No proposal is waiting.">{pending.map(row)}</Rows>
      </Card>
      {history !== settled && <ErrorNotice title="Settled proposals could not be read" error={history} />}
      {settled.length > 0 && (
        <Card
          title="Settled"
          note={settled.length === SETTLED_SHOWN ? `The latest ${SETTLED_SHOWN}.` : undefined}
        >
          <Rows>{settled.map(row)}</Rows>
        </Card>
      )}
      <DelegatesCard safe={safe} />
    </>
  );
}
