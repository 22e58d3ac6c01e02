import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { searchResults } from "@/components/audit/search-results";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { guarded } from "@/components/contract-page/guarded";
import { contractPath } from "@/components/paths";
import { LocateForm } from "@/components/shell/locate-form";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { PageTitle } from "@/components/ui/page-title";
import { findChains } from "@/lib/chain/find-chains";
import { chainInfo } from "@/lib/config/chains";
import { parseLocation } from "@/lib/config/parse-location";
import { getSettings } from "@/lib/config/settings";

export const metadata: Metadata = { title: "Open an address" };

const FOUND = {
  contract: <Badge tone="info">A contract is here</Badge>,
  "no-answer": <Badge tone="warn">Did not answer</Badge>,
  nothing: <Badge>No contract</Badge>,
};

async function locate(text: string): Promise<ReactNode> {
  const { chainId, address, safeTxHash } = parseLocation(text);
  const page = safeTxHash && !getSettings().readOnly ? ["queue", safeTxHash] : [];
  if (chainId) redirect(contractPath({ chainId, address }, ...page));
  const chains = await findChains(address);
  const candidates = chains.length === 1 ? chains : chains.filter(({ found }) => found !== "nothing");
  if (candidates.length === 1 && candidates[0])
    redirect(contractPath({ chainId: candidates[0].chainId, address }, ...page));
  const order = Object.keys(FOUND);
  return (
    <Card title="On which chain?" note="The same address can hold different contracts on different chains.">
      <Rows empty="This console has no chains. Its operator can add one with AMBIT_RPC_<chainId>.">
        {chains
          .toSorted((left, right) => order.indexOf(left.found) - order.indexOf(right.found))
          .map(({ chainId, found }) => (
            <Row key={chainId} aside={FOUND[found]}>
              <a className="link" href={contractPath({ chainId, address }, ...page)}>
                {chainInfo(chainId).name}
              </a>
            </Row>
          ))}
      </Rows>
    </Card>
  );
}

export default async function Go({ searchParams }: PageProps<unknown>): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const q = query.q?.trim() ?? "";
  // Text that looks like an address or a link gets its parse error, not a search.
  const isLocation = /0x|\/|[0-9a-f]{20}/i.test(q);
  return (
    <>
      <PageTitle title={isLocation || !q ? "Open an address" : "Search"} />
      <LocateForm text={q} />
      {q &&
        (await guarded("That could not be opened", () =>
          isLocation ? locate(q) : searchResults(q.slice(0, 255), query),
        ))}
    </>
  );
}
