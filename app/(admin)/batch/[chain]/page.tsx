import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchPage } from "@/components/batch/batch-page";
import type { PageProps } from "@/components/contract/page-input";
import { guarded } from "@/components/contract-page/guarded";
import { parseChain } from "@/lib/config/contract-id";

export const metadata: Metadata = { title: "Batch" };

export default function Batch({ params }: PageProps<{ chain: string }>): Promise<ReactNode> {
  return guarded("There is no such batch", async () => (
    <BatchPage chainId={parseChain((await params).chain)} />
  ));
}
