import { type ReactNode, useState } from "react";
import { batchPath } from "@/components/paths";
import { updateDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { ErrorNotice } from "@/components/ui/notice";
import { appendDraft, type Draft, emptyDraft } from "@/lib/drafts/draft";
import { plural } from "@/lib/model/format";
import { WithDraft } from "./with-draft";

/** Buttons that append a batch to the visitor's draft, or replace the draft with it. */
export function AppendToDraft({ incoming, label }: { incoming: Draft; label: string }): ReactNode {
  const [error, setError] = useState<unknown>();
  const { chainId } = incoming;
  function take(replace: boolean): void {
    try {
      updateDraft(chainId, (own) => appendDraft(replace ? emptyDraft(chainId) : own, incoming));
      location.assign(batchPath(chainId));
    } catch (failure) {
      setError(failure);
    }
  }
  return (
    <WithDraft chainId={chainId}>
      {(own) => (
        <>
          <div className="flex flex-wrap gap-1.5">
            <Button onClick={() => take(false)}>{label}</Button>
            {own.items.length > 0 && (
              <Button variant="danger" onClick={() => take(true)}>
                Replace my {plural(own.items.length, "item")}
              </Button>
            )}
          </div>
          <ErrorNotice title="Your batch is unchanged" error={error} />
        </>
      )}
    </WithDraft>
  );
}
