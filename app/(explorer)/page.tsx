import type { ReactNode } from "react";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { DiscoverForm } from "@/components/overview/discover-form";
import { Overview } from "@/components/overview/overview";
import { connectedAccount, ownPins } from "@/components/overview/visitor";
import { LocateForm } from "@/components/shell/locate-form";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { organisationWith } from "@/lib/organisation/pins";

export default async function Home({ searchParams }: PageProps<unknown>): Promise<ReactNode> {
  const suggestions = getSettings().demo ? (getConfig().demo?.suggestions ?? []) : [];
  const pins = organisationWith(await ownPins());
  const { functions } = await readQuery(searchParams);
  return (
    <>
      <section className={pins.length > 0 ? "space-y-2" : "space-y-3 py-6"}>
        <h1 className={`font-semibold tracking-tight ${pins.length > 0 ? "text-xl" : "text-3xl"}`}>
          Who can do what?
        </h1>
        {pins.length === 0 && (
          <p className="max-w-2xl text-base text-muted">
            Paste a Safe, a Roles modifier or any contract. Ambit reads its owners, roles and permissions from
            the chain, and shows what a change would do before anyone signs it.
          </p>
        )}
        <LocateForm />
      </section>
      {suggestions.length > 0 && (
        <section aria-label="Things to try" className="rounded-xl bg-accent-soft px-4 py-3">
          <h2 className="font-semibold">Things to try in this demo</h2>
          <ul className="mt-1 grid gap-x-6 gap-y-1.5 sm:grid-cols-2 lg:grid-cols-3">
            {suggestions.map(({ title, description, href }) => (
              <li key={href}>
                <a href={href} className="group block">
                  <span className="block font-medium text-accent group-hover:underline">{title}</span>
                  <span className="block text-xs max-sm:hidden">{description}</span>
                </a>
              </li>
            ))}
          </ul>
        </section>
      )}
      {pins.length === 0 ? (
        <DiscoverForm />
      ) : (
        <Overview pins={pins} account={await connectedAccount()} runsFunctions={functions === "1"} />
      )}
    </>
  );
}
