"use client";

import { type ReactNode, useEffect, useRef } from "react";

/** The header's search, which "/" focuses. */
export function SearchInput(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function focus(event: KeyboardEvent): void {
      if (
        event.key !== "/" ||
        (event.target as Element).closest("input, textarea, select, [contenteditable]")
      )
        return;
      event.preventDefault();
      input.current?.focus();
    }
    document.addEventListener("keydown", focus);
    return () => document.removeEventListener("keydown", focus);
  }, []);
  return (
    <input
      ref={input}
      name="q"
      required
      aria-label="Go to an address or link"
      aria-keyshortcuts="/"
      placeholder="Address, link, name, role or function  /"
      className="control border-line bg-page"
    />
  );
}
