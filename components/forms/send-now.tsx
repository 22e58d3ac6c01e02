import type { ReactNode } from "react";
import type { Address } from "viem";
import { usePreview } from "@/components/data/queries";
import { PreviewView } from "@/components/review/preview-view";
import { SendDirectly } from "@/components/send/send-directly";
import type { Call } from "@/lib/model/call";
import { mergeNames, type Names } from "@/lib/names/names";
import { calldataWarnings } from "@/lib/review/calldata-warnings";

interface SendNowProps {
  sender: Address;
  calls: Call[];
  names: Names;
  onSent(count: number): void;
}

/** Previews a form's calls and sends them from an EOA at once, without touching the batch. */
export function SendNow({ sender, calls, names: known, onSent }: SendNowProps): ReactNode {
  const { chainId } = known;
  const preview = usePreview({ chainId, sender, calls });
  const names = preview.data ? mergeNames(preview.data.names, known) : known;
  return (
    <div className="spelled-out space-y-3">
      <PreviewView
        chainId={chainId}
        query={preview}
        names={names}
        calldataWarnings={calldataWarnings(sender, calls)}
      />
      <SendDirectly sender={sender} calls={calls} preview={preview} names={names} onSent={onSent} />
    </div>
  );
}
