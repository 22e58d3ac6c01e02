import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { whilePending } from "@/components/data/queries";
import { useNames } from "@/components/data/use-names";
import { Gaps } from "@/components/facts/gaps";
import { AddressInput } from "@/components/inputs/address-input";
import { idOf } from "@/components/paths";
import { download } from "@/components/storage/download";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice } from "@/components/ui/notice";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import { callsOfItems, type Draft } from "@/lib/drafts/draft";
import type { Call } from "@/lib/model/call";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import type { Governors } from "@/lib/routing/governors";
import { findSystem } from "@/lib/systems/registry";
import { exportTxBuilder } from "@/lib/tx-builder";

interface Props {
  draft: Draft;
  /** Replaces the batch with the call that proposes it. */
  onPropose(call: Call, proposer: Address): void;
}

function attempt(encode: () => Call | undefined): { call?: Call; error?: unknown } {
  try {
    return { call: encode() };
  } catch (error) {
    return { error };
  }
}

function GovernorCard({
  draft,
  onPropose,
  governor,
}: Props & { governor: Governors["governors"][number] }): ReactNode {
  const { chainId, title } = draft;
  const { state } = governor;
  const system = findSystem(governor.system);
  const [typed, setTyped] = useState<string>();
  const [proposerText, setProposerText] = useState("");
  const description = typed ?? title;
  const proposer = addressSchema.safeParse(proposerText);
  const rules = say`The sender acts when a vote of ${account(state.address)} passes: ${system?.governor?.describe(state).rules ?? []}.`;
  const names = useNames(chainId, [rules, proposer.data]);
  const { call, error } = attempt(() =>
    system?.governor?.propose(state, callsOfItems(draft.items), description),
  );
  const ready = description.trim() === "" ? undefined : call;

  function exportFile(propose: Call): void {
    const file = exportTxBuilder(
      { chainId, safe: proposer.data, title: title || undefined, calls: [propose] },
      ({ data }) => system && functionsBySelector(system.abi).get(selectorOf(data)),
    );
    download("propose.json", file);
  }

  return (
    <Card title="Put it to a vote">
      <CardBody>
        <p>
          <Words sentence={rules} names={names} />
        </p>
        <ErrorNotice title="This batch cannot be proposed" error={error} />
        <Labelled label="Description" help="Published on chain for the voters. Its first line is the title.">
          {(control) => (
            <textarea
              {...control}
              rows={4}
              value={description}
              onChange={({ target: { value } }) => setTyped(value)}
              className="control"
            />
          )}
        </Labelled>
        <AddressInput
          label="Proposer"
          help="The key or Safe that has the votes to propose."
          value={proposerText}
          onChange={setProposerText}
          error={proposerText === "" ? undefined : proposer.error?.issues[0]?.message}
          names={names}
        />
        <div className="flex flex-wrap items-center gap-2">
          <Button
            variant="primary"
            disabled={!ready || !proposer.success}
            onClick={() => ready && proposer.data && onPropose(ready, proposer.data)}
          >
            Continue as the proposer
          </Button>
          <Button disabled={!ready} onClick={() => ready && exportFile(ready)}>
            <Download aria-hidden className="size-4" />
            Export the propose call
          </Button>
          {ready && <CopyButton text={ready.data} label="Copy the propose call's data" />}
        </div>
      </CardBody>
    </Card>
  );
}

/** For a batch whose sender executes a governor's proposals: the `propose` call that carries the batch. */
export function GovernorCards({ sender, ...props }: Props & { sender: Address }): ReactNode {
  const id = idOf({ chainId: props.draft.chainId, address: sender });
  const { data, error } = useQuery<Governors>({
    queryKey: ["governors", id],
    queryFn: () => fetchJson(`/api/console/governors/${id}`),
    refetchInterval: whilePending,
  });
  return (
    <>
      <ErrorNotice title="The sender's governors could not be looked up" error={error} />
      {data?.governors.map((governor) => (
        <GovernorCard key={governor.state.address} governor={governor} {...props} />
      ))}
      <Gaps gaps={data?.gaps ?? []} subject="The search for the sender's governors" />
    </>
  );
}
