import type { ReactNode } from "react";
import type { Address } from "viem";
import { CallList } from "@/components/review/call-view";
import { failedCallOf, PreviewBody } from "@/components/review/preview-body";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { ChainView } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import { previewBatch } from "@/lib/review/preview";

/** A page that previews calls queued in a timelock or a Delay modifier. */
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
      <Notice tone="info">Simulated as if the delay had passed, without the other queued calls.</Notice>
      <PreviewBody preview={preview} names={preview.names} />
      <Card title="Calls" note="Decoded from calldata, in execution order.">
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
