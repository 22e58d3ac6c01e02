import { Pencil, X } from "lucide-react";
import type { ReactNode } from "react";
import { batchPath, formPath } from "@/components/paths";
import { CallRow } from "@/components/review/call-view";
import { failedCallOf } from "@/components/review/preview-body";
import type { BatchPreview } from "@/components/review/use-batch-preview";
import { Button, ButtonLink } from "@/components/ui/button";
import { MoveButtons } from "@/components/ui/move-buttons";
import { type Draft, type DraftItem, moveItem, removeItems } from "@/lib/drafts/draft";

interface ItemListProps {
  draft: Draft;
  batch: BatchPreview;
  change(edit: (draft: Draft) => Draft): void;
}

function editPath(chainId: number, { id, origin }: DraftItem): string {
  if (!origin) return `${batchPath(chainId)}/call?item=${encodeURIComponent(id)}`;
  return formPath({ chainId, address: origin.contract }, origin.system, origin.action, { item: id });
}

export function ItemList({ draft, batch: { names, systems, preview }, change }: ItemListProps): ReactNode {
  const failedCall = failedCallOf(preview.data);
  let counted = 0;
  return (
    <ol className="divide-y">
      {draft.items.map((item, position) => {
        const first = counted;
        counted += item.calls.length;
        const label = item.calls.length === 1 ? `call ${counted}` : `calls ${first + 1} to ${counted}`;
        return (
          <li key={item.id} className="flex flex-wrap items-start justify-end gap-x-2 px-4 py-2.5">
            <div className="min-w-0 flex-1 basis-64 space-y-2">
              {item.calls.map((call, index) => (
                <CallRow
                  key={index}
                  call={call}
                  number={first + index + 1}
                  names={names}
                  systems={systems}
                  fails={first + index === failedCall}
                />
              ))}
            </div>
            <div className="flex">
              <MoveButtons
                label={label}
                position={position}
                count={draft.items.length}
                onMove={(step) => change((now) => moveItem(now, item.id, step))}
              />
              {(item.origin || item.calls.length === 1) && (
                <ButtonLink
                  small
                  variant="quiet"
                  aria-label={`Edit ${label}`}
                  href={editPath(draft.chainId, item)}
                >
                  <Pencil aria-hidden className="size-3.5" />
                </ButtonLink>
              )}
              <Button
                small
                variant="quiet"
                aria-label={`Remove ${label}`}
                onClick={() => change((now) => removeItems(now, [item.id]))}
              >
                <X aria-hidden className="size-4" />
              </Button>
            </div>
          </li>
        );
      })}
    </ol>
  );
}
