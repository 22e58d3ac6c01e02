import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CallPage } from "@/components/batch/call-page";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { guarded } from "@/components/contract-page/guarded";
import { PageTitle } from "@/components/ui/page-title";
import { parseChain } from "@/lib/config/contract-id";

export const metadata: Metadata = { title: "Call" };

export default async function Call({
  params,
  searchParams,
}: PageProps<{ chain: string }>): Promise<ReactNode> {
  const { item, to, function: called } = await readQuery(searchParams);
  return guarded("There is no such batch", async () => (
    <>
      <PageTitle title={item ? "Edit a call" : "Add a call"}>
        Call any function of any contract. Use this when no dedicated form exists.
      </PageTitle>
      <CallPage chainId={parseChain((await params).chain)} itemId={item} linked={{ to, function: called }} />
    </>
  ));
}
