import type { ReactNode } from "react";
import { ErrorNotice } from "@/components/ui/notice";
import { isAmbitError } from "@/lib/model/errors";

/** Next hides a thrown error's message in production, so errors meant for people are rendered instead. */
export async function guarded(title: string, render: () => Promise<ReactNode>): Promise<ReactNode> {
  try {
    return await render();
  } catch (error) {
    if (isAmbitError(error)) return <ErrorNotice title={title} error={error} />;
    throw error;
  }
}
