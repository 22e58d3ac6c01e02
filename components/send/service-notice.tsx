import type { ReactNode } from "react";
import type { BatchPreview } from "@/components/review/use-batch-preview";
import { Notice } from "@/components/ui/notice";
import { serviceMayRefuse } from "@/lib/safe/service/delegatecall";

export function ServiceNotice({ batch: { position, signable } }: { batch: BatchPreview }): ReactNode {
  if (position.data?.kind !== "service" || !signable || !serviceMayRefuse(signable.transaction)) return null;
  return (
    <Notice tone="warn" title="The Safe Transaction Service may refuse this proposal">
      It needs a delegatecall, and the service may allow those only to MultiSendCallOnly, SignMessageLib and
      SafeMigration. If it refuses, your batch is kept.
    </Notice>
  );
}
