"use client";

import type { ReactNode } from "react";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <main className="mx-auto max-w-xl space-y-3 p-8">
      <h1 className="text-xl font-semibold">This page failed</h1>
      <p>
        An unexpected error stopped this page from loading. Your batch is kept.
        {error.digest && ` The server's log has the cause under ${error.digest}.`}
      </p>
      <button type="button" className="link" onClick={() => location.reload()}>
        Try again
      </button>
    </main>
  );
}
