import type { ReactNode } from "react";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { isBusyError } from "@/lib/model/busy";
import { isAmbitError } from "@/lib/model/errors";

/** Next hides a thrown error's message in production, so errors meant for people are rendered instead. */
export async function guarded(title: string, render: () => Promise<ReactNode>): Promise<ReactNode> {
  try {
    return await render();
  } catch (error) {
    if (isBusyError(error))
      return (
        <Notice tone="warn" title={title}>
          {error.message}{" "}
          {/* biome-ignore lint/a11y/useValidAnchor: an empty href is this page with its query, and needs no script */}
          <a className="link" href="">
            Reload
          </a>
        </Notice>
      );
    if (isAmbitError(error)) return <ErrorNotice title={title} error={error} />;
    throw error;
  }
}
