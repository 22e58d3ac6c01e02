import type { ReactNode } from "react";
import { offboardPage } from "@/components/audit/offboard-page";
import { contractMetadata, type PageProps, readQuery } from "@/components/contract/page-input";
import { contractPage } from "@/components/contract-page/contract-page";

export const generateMetadata = contractMetadata;

export default async function OffboardPage({
  params,
  searchParams,
}: PageProps<{ id: string }>): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  return contractPage((await params).id, "powers", ({ address }, view) => offboardPage(view, address, query));
}
