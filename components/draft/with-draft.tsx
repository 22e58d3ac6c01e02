import type { ReactNode } from "react";
import { download } from "@/components/storage/download";
import { draftKey } from "@/components/storage/draft-keys";
import { writeStored } from "@/components/storage/stored-text";
import { useDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice } from "@/components/ui/notice";
import type { Draft } from "@/lib/drafts/draft";

/** Renders its children in the browser only, once the chain's draft is at hand. */
export function WithDraft({
  chainId,
  children,
}: {
  chainId: number;
  children: (draft: Draft) => ReactNode;
}): ReactNode {
  const stored = useDraft(chainId);
  if (stored.status === "ready") return children(stored.draft);
  if (stored.status === "loading") return <Loading>Opening your batch</Loading>;
  function setAside(text: string): void {
    download("unreadable-batch.json", text);
    writeStored(draftKey(chainId), null);
  }
  return (
    <>
      <ErrorNotice
        title="The batch stored in this browser cannot be opened, and has been left as it is"
        error={stored.error}
      />
      <Button onClick={() => setAside(stored.text)}>Download it and start a new batch</Button>
    </>
  );
}
