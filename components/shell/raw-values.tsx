"use client";

import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";

const RawPopover = dynamic(() => import("./raw-popover").then((module) => module.RawPopover), { ssr: false });

/** One popover for every `Raw` on the page. A page has hundreds, and its code is loaded only when one is opened. */
export function RawValues(): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  useEffect(() => {
    function open(event: MouseEvent | KeyboardEvent): void {
      if ("key" in event ? event.key !== "Enter" && event.key !== " " : getSelection()?.isCollapsed === false)
        return;
      const raw = event.target instanceof Element && event.target.closest<HTMLElement>("[data-raw]");
      // Inside a control, a click belongs to the control.
      if (!raw || (event.type === "click" && raw.closest("a, button, label, summary"))) return;
      event.preventDefault();
      setAnchor(raw);
    }
    const listening = new AbortController();
    for (const type of ["click", "keydown"] as const)
      document.addEventListener(type, open, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    anchor && <RawPopover key={anchor.dataset.raw} anchor={anchor} onClose={() => setAnchor(undefined)} />
  );
}
