import type { ReactNode } from "react";
import { contractMetadata, type PageProps } from "@/components/contract/page-input";
import { contractPage } from "@/components/contract-page/contract-page";
import { queueList } from "@/components/queue/queue-list";

export const generateMetadata = contractMetadata;

export default async function QueuePage({ params }: PageProps<{ id: string }>): Promise<ReactNode> {
  return contractPage((await params).id, "queue", queueList);
}
