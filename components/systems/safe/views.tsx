import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { OptionalAccount } from "@/components/text/account";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { escapeControls, plural } from "@/lib/model/format";
import type { SafeState } from "@/lib/systems/safe";
import type { SystemViews, Tab, ViewProps } from "../types";

async function overview({ state: safe, view, reading }: ViewProps<SafeState>): Promise<ReactNode> {
  const names = await resolveNames(view, safe);
  const form = formLinks(reading, "safe");
  const rows = (holders: SafeState["owners"], aside: (holder: string) => ReactNode): ReactNode[] =>
    holders.map((holder) => (
      <Row key={holder} aside={aside(holder)}>
        <Holder address={holder} view={view} names={names} />
      </Row>
    ));
  return (
    <>
      <Columns>
        <Card
          title="Owners"
          actions={form("add-owner", "Add an owner")}
          note={`A transaction needs ${safe.threshold} of ${plural(safe.owners.length, "owner")} to sign.`}
        >
          <Rows empty="None.">
            {rows(safe.owners, (leaving) => form("swap-owner", "Replace", { leaving }))}
          </Rows>
        </Card>
        <Card
          title="Modules"
          note="A module can act for the Safe with no signatures. Open one to see its limits."
        >
          <Rows empty="None: only the owners can act.">
            {rows(safe.modules, (module) => form("disable-module", "Remove", { module }))}
          </Rows>
        </Card>
      </Columns>
      <Card title="Settings">
        <DetailList>
          <Detail label="Threshold">
            {safe.threshold} of {safe.owners.length}
          </Detail>
          <Detail label="Nonce">{safe.nonce}</Detail>
          <Detail label="Version">{escapeControls(safe.version)}</Detail>
          <Detail label="Guard">
            <OptionalAccount address={safe.guard} names={names} />
          </Detail>
          {safe.moduleGuard && (
            <Detail label="Module guard">
              <OptionalAccount address={safe.moduleGuard} names={names} />
            </Detail>
          )}
          <Detail label="Fallback handler">
            <OptionalAccount address={safe.fallbackHandler} names={names} />
          </Detail>
          <Detail label="Code">
            <OptionalAccount address={safe.singleton} names={names} />
          </Detail>
        </DetailList>
      </Card>
    </>
  );
}

export const safeViews: SystemViews<SafeState> = { "": overview };

export const safeTabs: Tab[] = [{ section: "queue", label: "Queue", admin: true }];
