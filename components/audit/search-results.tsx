import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { contractPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import { search } from "@/lib/audit/search";
import { chainInfo } from "@/lib/config/chains";

export async function searchResults(text: string, query: Query): Promise<ReactNode> {
  const { chains, gaps } = await search(text);
  const paged = pageOf(
    chains.flatMap(({ hits, names }) => hits.map((hit) => ({ ...hit, names }))),
    query,
    50,
  );
  return (
    <>
      <Gaps gaps={gaps} subject="This search" />
      <Card
        title="Results"
        note="From this console's labels, ENS, and the roles and permitted functions of its pinned contracts."
      >
        <Rows empty="Nothing matches. For any other contract, paste its address or a link to it.">
          {paged.items.map(({ kind, address, path, text, names }, index) => (
            <Row
              key={index}
              aside={
                <>
                  <Badge>{kind}</Badge>
                  <a className="link" href={contractPath({ chainId: names.chainId, address }, ...path)}>
                    Open on {chainInfo(names.chainId).name}
                  </a>
                </>
              }
            >
              <Words sentence={text} names={names} />
            </Row>
          ))}
        </Rows>
        <Pager paged={paged} query={query} />
      </Card>
    </>
  );
}
