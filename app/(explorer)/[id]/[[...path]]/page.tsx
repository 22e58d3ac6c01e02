import { type ReactNode, Suspense } from "react";
import {
  contractInPath,
  contractMetadata,
  type PageProps,
  readQuery,
} from "@/components/contract/page-input";
import { contractFrame } from "@/components/contract-page/frame";
import { guarded } from "@/components/contract-page/guarded";
import { KnownSoFar } from "@/components/contract-page/known-so-far";
import { ContractReading } from "@/components/contract-page/reading";
import { WhileReading } from "@/components/facts/scan-progress";
import { Notice } from "@/components/ui/notice";
import { parseBlock } from "@/lib/api/http";
import { urlDecoded } from "@/lib/config/contract-id";
import { openContract } from "@/lib/inspect/open-contract";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";

export const generateMetadata = contractMetadata;

export default async function ContractPage({
  params,
  searchParams,
}: PageProps<{ id: string; path?: string[] }>): Promise<ReactNode> {
  const { id, path = [] } = await params;
  const query = await readQuery(searchParams);
  return guarded("This address could not be read", async () => {
    const contract = contractInPath(id);
    const block = parseBlock(query.block);
    const view = await openContract(contract.chainId, contract.address, {
      block,
      logWaitMs: HISTORY_WAIT_MS,
    });
    const children = (
      <>
        {block !== undefined && (
          <Notice tone="info" title={`This is the state at block ${block}, which may since have changed`} />
        )}
        <WhileReading {...contract} />
        <Suspense
          fallback={
            <div data-reading>
              {path.length === 0 && (
                <Suspense>
                  <KnownSoFar view={view} address={contract.address} />
                </Suspense>
              )}
            </div>
          }
        >
          <ContractReading contract={contract} view={view} path={path.map(urlDecoded)} query={query} />
        </Suspense>
      </>
    );
    return contractFrame({ contract, view, section: path[0] ?? "", block, children });
  });
}
