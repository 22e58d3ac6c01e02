"use client";

import { SunMoon } from "lucide-react";
import type { ReactNode } from "react";

function toggle(): void {
  const root = document.documentElement;
  const current =
    root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.theme = current === "dark" ? "light" : "dark";
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
  document.cookie = `theme=${root.dataset.theme}; path=/; max-age=31536000; samesite=lax`;
}

export function ThemeToggle(): ReactNode {
  return (
    <button
      type="button"
      aria-label="Switch between light and dark"
      onClick={toggle}
      className="rounded-md p-2 hover:bg-sunken"
    >
      <SunMoon aria-hidden className="size-4" />
    </button>
  );
}
