import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ProposalDetail } from "@/lib/api/console";

export function UnendorsedNotice({ isUnbacked }: ProposalDetail): ReactNode {
  if (!isUnbacked) return null;
  return (
    <Notice tone="warn" title="No current owner or delegate has signed this proposal">
      It was submitted without a signature, which anyone can do, or its proposer has been removed. The queue
      lists it once an owner signs or approves it.
    </Notice>
  );
}
