import { type ReactNode, useState } from "react";
import { AddressInput } from "@/components/inputs/address-input";
import { KindBadge } from "@/components/inputs/sender-choice";
import type { BatchPreview } from "@/components/review/use-batch-preview";
import { Card, CardBody } from "@/components/ui/card";
import { Labelled } from "@/components/ui/labelled";
import type { Draft } from "@/lib/drafts/draft";
import { LIMITS } from "@/lib/model/limits";
import { addressSchema } from "@/lib/model/schemas";
import { withSender } from "@/lib/review/divide";

interface SenderCardProps {
  draft: Draft;
  batch: BatchPreview;
  change(edit: (draft: Draft) => Draft): void;
  children: ReactNode;
}

export function SenderCard({ draft, batch, change, children }: SenderCardProps): ReactNode {
  const [unfinished, setUnfinished] = useState("");
  // Invalid text clears the sender, so that nothing is previewed or signed for the previous one.
  function setSender(text: string): void {
    setUnfinished(text);
    change((now) => withSender(now, draft.items, addressSchema.safeParse(text).data ?? null));
  }
  return (
    <Card title="Propose" actions={<KindBadge kind={batch.kind} />}>
      <CardBody>
        <AddressInput
          label="Sender"
          value={draft.sender ?? unfinished}
          onChange={setSender}
          error={draft.sender ? undefined : addressSchema.safeParse(unfinished).error?.issues[0]?.message}
          names={batch.names}
        />
        <Labelled label="Title" help="For the other signers. It is not part of what is signed.">
          {(control) => (
            <input
              {...control}
              value={draft.title}
              maxLength={LIMITS.titleLength}
              onChange={({ target: { value } }) => change((now) => ({ ...now, title: value }))}
              className="control"
            />
          )}
        </Labelled>
        {children}
      </CardBody>
    </Card>
  );
}
