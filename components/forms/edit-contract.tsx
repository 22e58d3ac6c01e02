"use client";

import { type ReactNode, useState } from "react";
import { useSnapshot } from "@/components/data/queries";
import { NextStages } from "@/components/draft/next-stages";
import { WithDraft } from "@/components/draft/with-draft";
import { Gaps } from "@/components/facts/gaps";
import { ScanProgressView } from "@/components/facts/scan-progress";
import { contractPath, formPath, type Located } from "@/components/paths";
import { Card } from "@/components/ui/card";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { type Draft, pendingCallsOf } from "@/lib/drafts/draft";
import type { Action, FormValues } from "@/lib/kernel/action";
import type { SystemReading } from "@/lib/kernel/reading";
import type { ContractState } from "@/lib/kernel/system";
import { groupBy } from "@/lib/model/group-by";
import { findSystem } from "@/lib/systems/registry";
import { ActionForm, type Sent } from "./action-form";

interface EditProps {
  contract: Located;
  /** Empty for the list of forms; otherwise a system and an action. */
  path: string[];
  /** Fills the form in. `item` names a batch item to edit instead. */
  query: FormValues;
}

function actionsOf({ name, state }: SystemReading): Action<ContractState>[] {
  return findSystem(name)?.actions.filter((action) => action.available?.(state) ?? true) ?? [];
}

function ActionList({ contract, system }: { contract: Located; system: SystemReading }): ReactNode {
  return [...groupBy(actionsOf(system), ({ group }) => group ?? system.title)].map(([group, actions]) => (
    <Card key={group} title={group}>
      <ul className="grid gap-1 p-2 sm:grid-cols-2 lg:grid-cols-3">
        {actions.map(({ id, title, summary }) => (
          <li key={id}>
            <a
              href={formPath(contract, system.name, id)}
              className="block h-full rounded-lg px-2.5 py-2 hover:bg-sunken"
            >
              <span className="block font-medium text-accent">{title}</span>
              <span className="text-muted">{summary}</span>
            </a>
          </li>
        ))}
      </ul>
    </Card>
  ));
}

function Editor({
  contract,
  path: [systemName, actionId],
  query,
  draft,
}: EditProps & { draft: Draft }): ReactNode {
  const [sent, setSent] = useState<Sent>();
  const item = draft.items.find(({ id }) => id === query.item);
  const { data: snapshot, error } = useSnapshot(contract, pendingCallsOf(draft, item));
  if (sent)
    return (
      <>
        <Notice
          tone={sent.count === sent.of ? "info" : "warn"}
          title={
            sent.count === sent.of
              ? "Sent, and now on chain"
              : `Only the first ${sent.count} of ${sent.of} transactions were sent`
          }
        >
          <a className="link" href={contractPath(contract)}>
            See the contract
          </a>
          , or{" "}
          <button type="button" className="link" onClick={() => setSent(undefined)}>
            use the form again
          </button>
          .
        </Notice>
        <NextStages chainId={contract.chainId} stages={sent.nextStage ? [sent.nextStage] : []} />
      </>
    );
  if (!snapshot)
    return error ? (
      <ErrorNotice title="This contract could not be read" error={error} />
    ) : (
      <ScanProgressView chainId={contract.chainId}>Reading the contract</ScanProgressView>
    );

  const system = snapshot.systems.find(({ name }) => name === systemName);
  const action = system && actionsOf(system).find(({ id }) => id === actionId);
  return (
    <>
      <Gaps gaps={snapshot.gaps} subject="What this form knows" names={snapshot.names} />
      {snapshot.draftProblem && (
        <Notice tone="warn">
          {snapshot.draftProblem} The form therefore uses the current chain state, without your batch.
        </Notice>
      )}
      {systemName && !action && (
        <Notice tone="info">That change is not possible on this contract at present.</Notice>
      )}
      {snapshot.systems.every((each) => actionsOf(each).length === 0) && (
        <Notice tone="info">Ambit has no forms for this address.</Notice>
      )}
      {system && action ? (
        <>
          <ActionForm
            system={system.name}
            action={action}
            state={system.state}
            names={snapshot.names}
            draft={draft}
            item={item}
            onSent={setSent}
            initial={item?.origin?.values ?? query}
          />
          <a className="link" href={contractPath(contract, "edit")}>
            All changes for this contract
          </a>
        </>
      ) : (
        snapshot.systems.map((each) => <ActionList key={each.name} contract={contract} system={each} />)
      )}
    </>
  );
}

export function EditContract(props: EditProps): ReactNode {
  return (
    <WithDraft chainId={props.contract.chainId}>{(draft) => <Editor {...props} draft={draft} />}</WithDraft>
  );
}
