import type { ReactNode } from "react";
import { contractMetadata, type PageProps, readQuery } from "@/components/contract/page-input";
import { contractPage } from "@/components/contract-page/contract-page";
import { EditContract } from "@/components/forms/edit-contract";

export const generateMetadata = contractMetadata;

export default async function Edit({
  params,
  searchParams,
}: PageProps<{ id: string; form?: string[] }>): Promise<ReactNode> {
  const { id, form = [] } = await params;
  const query = await readQuery(searchParams);
  return contractPage(id, "edit", async (contract) => (
    <EditContract contract={contract} path={form} query={query} />
  ));
}
