import type { ReactNode } from "react";
import type { Address } from "viem";
import { CallList } from "@/components/review/call-view";
import { failedCallOf, PreviewBody } from "@/components/review/preview-body";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { ChainView } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import { previewBatch } from "@/lib/review/preview";

/** What calls that wait in a timelock or delay would change. */
export async function waitingCallsPage(
  view: ChainView,
  sender: Address,
  calls: Call[] | undefined,
): Promise<ReactNode> {
  if (!calls)
    return (
      <Notice tone="info" title="No such calls are waiting">
        They may have been executed or cancelled.
      </Notice>
    );
  const preview = await previewBatch(view, sender, calls);
  return (
    <div className="spelled-out space-y-4">
      <Notice tone="info">Simulated as if the wait were over, without whatever else is waiting.</Notice>
      <PreviewBody preview={preview} names={preview.names} />
      <Card title="Calls" note="Decoded from their bytes, in the order in which they run.">
        <CallList
          calls={calls}
          names={preview.names}
          systems={preview.systems}
          failedCall={failedCallOf(preview)}
        />
      </Card>
    </div>
  );
}
