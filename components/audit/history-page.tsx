import type { ReactNode } from "react";
import { ChangeList, Tallied } from "@/components/facts/diff";
import { Gaps, IndexNotes } from "@/components/facts/gaps";
import { contractPath, idOf, withQuery } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { ButtonLink } from "@/components/ui/button";
import { Card, CardBody, Empty } from "@/components/ui/card";
import { SearchForm } from "@/components/ui/paging";
import { parseBlock } from "@/lib/api/http";
import { type HistoryEntry, readHistoryPage } from "@/lib/audit/history";
import { chainInfo } from "@/lib/config/chains";
import { tallyOf } from "@/lib/inspect/describe-change";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { formatTime, groupDigits, shortHex } from "@/lib/model/format";
import type { AuditProps } from "./pages";

const CHANGES_SHOWN = 12;

export async function historyPage({ view, address, query }: AuditProps): Promise<ReactNode> {
  const contract = { chainId: view.chainId, address };
  const id = idOf(contract);
  const { entries, next, gaps } = await readHistoryPage(view, address, {
    filter: query.q?.trim(),
    until: parseBlock(query.until),
  });
  const shown = entries.map((entry) => ({
    ...entry,
    total: entry.changes.length,
    tally: tallyOf(entry.changes),
    changes: entry.changes.slice(0, CHANGES_SHOWN),
  }));
  const names = await resolveNames(view, [shown, gaps], [address]);
  const { explorer } = chainInfo(view.chainId);
  const diffPath = ({ block, after = block - 1 }: HistoryEntry): string =>
    `/compare${withQuery({ a: id, blockA: String(after), b: id, blockB: String(block) })}`;
  return (
    <>
      <Gaps gaps={gaps} subject="This history" names={names} />
      <IndexNotes indexes={view.indexesUsed?.() ?? []} />
      <Card
        title="History"
        note="Newest first. A filter finds the changes whose event names that account or role."
        actions={
          <ButtonLink small href={`/api/v1/contracts/${id}/history?format=atom`}>
            Atom feed
          </ButtonLink>
        }
      >
        <CardBody>
          <SearchForm query={query} label="Filter by address, label or role" />
        </CardBody>
        {shown.length === 0 && <Empty>No changes found{next ? " in these blocks" : ""}.</Empty>}
        {shown.map((entry) => (
          <article key={entry.block} className="space-y-2 border-t p-4">
            <h3 className="font-medium">
              {entry.after === undefined
                ? formatTime(entry.time)
                : `With no event of its own, after block ${groupDigits(entry.after)}`}{" "}
              ·{" "}
              <a className="link" href={contractPath(contract) + withQuery({ block: entry.block })}>
                state at block {groupDigits(entry.block)}
              </a>
            </h3>
            {entry.transactions.map(({ hash, from }) => (
              <p key={hash} className="text-xs text-muted">
                Transaction{" "}
                <a
                  className={explorer ? "link hex" : "hex"}
                  title={hash}
                  href={explorer && `${explorer}/tx/${hash}`}
                  rel="noreferrer"
                >
                  {shortHex(hash)}
                </a>
                {from && (
                  <>
                    , sent by <Account address={from} names={names} />
                  </>
                )}
              </p>
            ))}
            {entry.total > CHANGES_SHOWN ? (
              <>
                <p className="font-medium">{entry.tally}.</p>
                <ChangeList changes={entry.changes} names={names} />
              </>
            ) : (
              <Tallied changes={entry.changes}>
                <ChangeList changes={entry.changes} names={names} />
              </Tallied>
            )}
            {entry.events?.map((event, index) => (
              <p key={index}>
                <Words sentence={event} names={names} />
              </p>
            ))}
            {entry.total > CHANGES_SHOWN && (
              <a className="link" href={diffPath(entry)}>
                All {groupDigits(entry.total)} changes
              </a>
            )}
          </article>
        ))}
        {next !== undefined && (
          <CardBody>
            <ButtonLink href={withQuery({ ...query, until: String(next) })}>Earlier</ButtonLink>
          </CardBody>
        )}
      </Card>
    </>
  );
}
