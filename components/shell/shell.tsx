import type { ReactNode } from "react";
import { SafeLink } from "@/components/safe-app/safe-link";
import { getSettings } from "@/lib/config/settings";
import { BatchLink } from "./batch-link";
import { RawValues } from "./raw-values";
import { SearchInput } from "./search-input";
import { ThemeToggle } from "./theme-toggle";

export function Shell({ wallet, children }: { wallet?: ReactNode; children: ReactNode }): ReactNode {
  const { demo, readOnly } = getSettings();
  return (
    <>
      <a href="#main" className="sr-only rounded bg-surface p-2 focus:not-sr-only focus:absolute">
        Skip to the content
      </a>
      <header className="border-b bg-surface">
        <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5">
          <a href="/" className="flex items-center gap-2 text-base font-semibold tracking-tight">
            <span aria-hidden className="size-6 bg-[url(/icon.svg)] bg-contain" />
            Ambit
          </a>
          {demo && <span className="rounded-full bg-warn-soft px-2 text-xs font-medium text-warn">Demo</span>}
          <form
            action="/go"
            className="order-last w-full md:order-none md:ml-3 md:w-auto md:max-w-md md:flex-1"
          >
            <SearchInput />
          </form>
          <nav aria-label="Main" className="ml-auto flex flex-wrap items-center gap-1">
            <a href="/names" className="rounded-md px-2 py-1.5 hover:bg-sunken">
              My names
            </a>
            {!readOnly && <BatchLink />}
            <ThemeToggle />
          </nav>
          <SafeLink>{wallet}</SafeLink>
        </div>
      </header>
      <main id="main" className="mx-auto max-w-6xl space-y-4 px-4 pt-6 pb-16">
        {children}
      </main>
      <RawValues />
    </>
  );
}
