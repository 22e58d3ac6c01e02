import type { ReactNode } from "react";
import { contractMetadata, type PageProps } from "@/components/contract/page-input";
import { contractPage } from "@/components/contract-page/contract-page";
import { ProposalPage } from "@/components/queue/proposal-page";
import { hashSchema, parseInput } from "@/lib/model/schemas";

export const generateMetadata = contractMetadata;

export default async function Proposal({
  params,
}: PageProps<{ id: string; hash: string }>): Promise<ReactNode> {
  const { id, hash } = await params;
  return contractPage(id, "queue", async (safe) => (
    <ProposalPage safe={safe} safeTxHash={parseInput(hashSchema, hash, "The transaction hash")} />
  ));
}
