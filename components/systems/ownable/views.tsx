import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { Card } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { OwnableState } from "@/lib/systems/ownable";
import type { SystemViews, ViewProps } from "../types";

async function overview({ state, view, reading }: ViewProps<OwnableState>): Promise<ReactNode> {
  const names = await resolveNames(view, state);
  return (
    <Card
      title="Ownership"
      note={state.pendingOwner ? "A new owner must accept before a transfer takes effect." : undefined}
      actions={
        <FormLink contract={reading} system="ownable" action="transfer-ownership">
          Transfer ownership
        </FormLink>
      }
    >
      <DetailList>
        <Detail label="Owner">
          <Holder address={state.owner} view={view} names={names} />
        </Detail>
        {state.pendingOwner && (
          <Detail label="Pending owner">
            <Holder address={state.pendingOwner} view={view} names={names} />
          </Detail>
        )}
      </DetailList>
    </Card>
  );
}

export const ownableViews: SystemViews<OwnableState> = { "": overview };
