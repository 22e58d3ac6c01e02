import type { ReactNode } from "react";
import type { Hex } from "viem";
import { AppendToDraft } from "@/components/draft/append-to-draft";
import { contractPath } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Card, CardBody } from "@/components/ui/card";
import { safeAbi } from "@/contracts-abi/safe";
import { writerFor } from "@/lib/abi/write-call";
import type { ProposalDetail } from "@/lib/api/console";
import { draftOfCalls } from "@/lib/drafts/draft";
import type { Call } from "@/lib/model/call";
import type { Names } from "@/lib/names/names";
import type { SafeInfo } from "@/lib/safe/types";

export const approvalCall = ({ address }: SafeInfo, safeTxHash: Hex): Call =>
  writerFor(safeAbi)(address, "approveHash", [safeTxHash]);

/** An owner that is a Safe signs by approving the hash, in a transaction from its own queue. */
export function OwnerSafesCard({
  safe,
  proposal,
  ownerSafes,
  names,
}: ProposalDetail & { names: Names }): ReactNode {
  if (ownerSafes.length === 0) return null;
  const { chainId } = safe;
  const title = `Approve nonce ${proposal.transaction.nonce}`;
  return (
    <Card title="Owners that are Safes" note="Each signs by approving the hash on chain.">
      {ownerSafes.map(({ address, approving }) => (
        <CardBody key={address}>
          <p>
            <Account address={address} names={names} />
          </p>
          {approving ? (
            <a className="link" href={contractPath({ chainId, address }, "queue", approving)}>
              Its approval is in its queue
            </a>
          ) : (
            <AppendToDraft
              incoming={draftOfCalls(chainId, address, title, [approvalCall(safe, proposal.safeTxHash)])}
              label="Approve through it"
            />
          )}
        </CardBody>
      ))}
    </Card>
  );
}
