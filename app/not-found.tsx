import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { Notice } from "@/components/ui/notice";

export default function NotFound(): ReactNode {
  return (
    <Shell>
      <Notice tone="info" title="There is no such page">
        <a className="link" href="/">
          Start again
        </a>{" "}
        with an address or a link.
      </Notice>
    </Shell>
  );
}
