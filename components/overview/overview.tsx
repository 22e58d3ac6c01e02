import { type ReactNode, Suspense } from "react";
import type { Address } from "viem";
import { Columns } from "@/components/ui/card";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { groupDigits, plural } from "@/lib/model/format";
import type { Pin } from "@/lib/organisation/pins";
import { type Organisation, readOrganisation } from "@/lib/organisation/read";
import { AccessTable } from "./access-table";
import { FindingsPanel, RecentChangesPanel, RunningOutPanel, ScheduledPanel } from "./attention-panels";
import { DriftPanel } from "./drift-panel";
import { PinnedContracts } from "./pinned-contracts";
import { ProposalsPanel } from "./proposals-panel";

interface OverviewProps {
  pins: Pin[];
  account: Address | undefined;
  runsFunctions: boolean;
}

async function Blocks({ organisation }: { organisation: Promise<Organisation> }): Promise<ReactNode> {
  const { views } = await organisation.catch(() => ({ views: [] }));
  return views.map(
    ({ chainId, block }) => ` · ${chainInfo(chainId).name} at block ${groupDigits(block.number)}`,
  );
}

export function Overview({ pins, account, runsFunctions }: OverviewProps): ReactNode {
  const { desiredState } = getConfig();
  const organisation = readOrganisation(pins);
  return (
    <>
      <div>
        <h2 className="text-lg font-semibold tracking-tight">What needs attention</h2>
        <p className="h-10 overflow-y-auto text-xs text-muted sm:h-5">
          {plural(pins.length, "contract")}
          <Suspense>
            <Blocks organisation={organisation} />
          </Suspense>
        </p>
      </div>
      <Columns>
        <ProposalsPanel organisation={organisation} account={account} />
        <FindingsPanel organisation={organisation} />
        <ScheduledPanel organisation={organisation} />
        <RecentChangesPanel organisation={organisation} />
        <RunningOutPanel organisation={organisation} />
        {desiredState && <DriftPanel path={desiredState} />}
      </Columns>
      <PinnedContracts pins={pins} />
      <AccessTable organisation={organisation} runsFunctions={runsFunctions} />
    </>
  );
}
