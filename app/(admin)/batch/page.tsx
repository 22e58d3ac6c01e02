import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { batchPath } from "@/components/paths";
import { Card, Row, Rows } from "@/components/ui/card";
import { PageTitle } from "@/components/ui/page-title";
import { chainInfo } from "@/lib/config/chains";
import { availableChainIds } from "@/lib/config/settings";

export const metadata: Metadata = { title: "Batch" };
export const dynamic = "force-dynamic";

export default function ChooseChain(): ReactNode {
  const chainIds = availableChainIds();
  if (chainIds.length === 1 && chainIds[0]) redirect(batchPath(chainIds[0]));
  return (
    <>
      <PageTitle title="Batch">You have one batch on each chain.</PageTitle>
      <Card title="On which chain?">
        <Rows empty="This console has no chains.">
          {chainIds.map((chainId) => (
            <Row key={chainId}>
              <a className="link" href={batchPath(chainId)}>
                {chainInfo(chainId).name}
              </a>
            </Row>
          ))}
        </Rows>
      </Card>
    </>
  );
}
