import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Card } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { describeUpgrader, type ProxyState } from "@/lib/systems/proxy";
import type { SystemViews, ViewProps } from "../types";

async function overview({ state, view }: ViewProps<ProxyState>): Promise<ReactNode> {
  const names = await resolveNames(view, state, [state.address]);
  return (
    <Card
      title="Proxy"
      note={state.immutable ? undefined : "Whoever can replace the code can change every rule on this page."}
    >
      <DetailList>
        <Detail label="Who can upgrade">
          <Words sentence={describeUpgrader(state.upgrader)} names={names} />
        </Detail>
        <Detail label="Implementation">
          {state.implementations.length === 0 && "Could not be read from the beacon."}
          {state.implementations.map((address) => (
            <div key={address}>
              <Account address={address} names={names} full />
            </div>
          ))}
        </Detail>
        {state.beacon && (
          <Detail label="Beacon">
            <Account address={state.beacon} names={names} full />
          </Detail>
        )}
        <Detail label="Pattern">{state.pattern}</Detail>
      </DetailList>
    </Card>
  );
}

export const proxyViews: SystemViews<ProxyState> = { "": overview };
