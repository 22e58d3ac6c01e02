import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { AddressBookCard } from "@/components/names/address-book-card";
import { OwnNamesEditor } from "@/components/names/own-names-editor";
import { PageTitle } from "@/components/ui/page-title";
import { availableChainIds } from "@/lib/config/settings";

export const metadata: Metadata = { title: "My names" };

export default async function NamesPage({ searchParams }: PageProps<unknown>): Promise<ReactNode> {
  const [first, ...others] = availableChainIds();
  return (
    <>
      <PageTitle title="My names">
        Labels, ABIs and role names for what Ambit cannot name. They stay in this browser, and only you see
        them.
      </PageTitle>
      <OwnNamesEditor contract={(await readQuery(searchParams)).contract} />
      <AddressBookCard onlyChainId={others.length === 0 ? first : undefined} />
    </>
  );
}
