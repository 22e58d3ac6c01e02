import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Diff } from "@/components/facts/diff";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Card, Row, Rows } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice } from "@/components/ui/notice";
import { groupDigits } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import type { Executed } from "@/lib/review/executed";

/** What an executed proposal did, read from the chain. */
export function ExecutedCards({
  query,
  names,
}: {
  query: UseQueryResult<Executed>;
  names: Names;
}): ReactNode {
  if (query.error) return <ErrorNotice title="What it did could not be read" error={query.error} />;
  if (!query.data) return <Loading>Reading what it did</Loading>;
  const { block, effects, transfers, gaps } = query.data;
  return (
    <>
      <Gaps gaps={gaps} subject="This account of what it did" names={names} />
      {effects && (
        <Card
          title="What changed"
          note={`The contracts that it called or made emit an event, before and after block ${groupDigits(block)}. Anything else that the block did to them shows too.`}
        >
          <Diff effects={effects} names={names} />
        </Card>
      )}
      {transfers.length > 0 && (
        <Card title="Token transfers" note="As the tokens' own events in that transaction state them.">
          <Rows>
            {transfers.map((transfer, position) => (
              <Row key={position}>
                <Words sentence={transfer} names={names} />
              </Row>
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
