import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount, useConfig } from "wagmi";
import { contractPath } from "@/components/paths";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { ErrorNotice } from "@/components/ui/notice";
import { signAndDelete } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import type { ProposalDetail } from "@/lib/api/console";
import { isSignedByOthers } from "@/lib/safe/deletion";

/** Shown to the proposer, until another owner has signed. */
export function DeleteCard({ safe, proposal }: ProposalDetail): ReactNode {
  const wallet = useConfig();
  const { address, chainId } = useAccount();
  const deleting = useMutation({
    async mutationFn(account: Address) {
      await signAndDelete(wallet, account, safe, proposal.safeTxHash);
      location.assign(contractPath(safe, "queue"));
    },
  });
  const isProposer =
    address !== undefined && (address === proposal.proposer || address === proposal.delegate);
  if (!isProposer || chainId !== safe.chainId || isSignedByOthers(safe, proposal, address)) return null;
  return (
    <Card
      title="Delete it"
      note="This frees its nonce and costs no gas. A signature that someone has copied stays valid until the nonce is spent."
    >
      <CardBody>
        <Button
          variant="danger"
          disabled={deleting.isPending || deleting.isSuccess}
          onClick={() => deleting.mutate(address)}
        >
          Delete the proposal
        </Button>
        <ErrorNotice title="It was not deleted" error={deleting.error && walletMessage(deleting.error)} />
      </CardBody>
    </Card>
  );
}
