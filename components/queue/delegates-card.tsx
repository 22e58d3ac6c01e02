"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount, useConfig } from "wagmi";
import { fetchJson } from "@/components/data/fetch-json";
import { useNames } from "@/components/data/use-names";
import { AddressInput } from "@/components/inputs/address-input";
import { idOf } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice } from "@/components/ui/notice";
import { signTyped } from "@/components/wallet/sign";
import { walletMessage } from "@/components/wallet/wallet-error";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { Delegate } from "@/lib/model/safe-records";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { account, quote, say } from "@/lib/model/sentence";
import { delegateTypedData, LABEL_LENGTH } from "@/lib/safe/delegates";
import type { SafeInfo } from "@/lib/safe/types";

export function DelegatesCard({ safe }: { safe: SafeInfo }): ReactNode {
  const path = `/api/console/delegates/${idOf(safe)}`;
  const wallet = useConfig();
  const { address: connected } = useAccount();
  const [typed, setTyped] = useState("");
  const [label, setLabel] = useState("");
  const delegates = useQuery({ queryKey: ["delegates", path], queryFn: () => fetchJson<Delegate[]>(path) });
  const names = useNames(safe.chainId, [delegates.data, addressSchema.safeParse(typed).data]);

  async function send(change: "add" | "remove", entry: Delegate, signer: Address): Promise<void> {
    const signature = await signTyped(wallet, signer, delegateTypedData(safe.chainId, entry.delegate));
    await fetchJson(path, { [change]: { ...entry, signature } });
    await delegates.refetch();
  }
  async function add(delegator: Address): Promise<void> {
    const delegate = parseInput(addressSchema, typed, "The delegate");
    await send(
      "add",
      {
        safe: safe.address,
        delegate,
        delegator,
        label: label.trim() || "Delegate",
        expiryDate: null,
      },
      delegator,
    );
    setTyped("");
    setLabel("");
  }
  const changing = useMutation({ mutationFn: (work: () => Promise<void>) => work() });

  return (
    <Card title="Delegates" note="A delegate can propose in an owner's name. It cannot sign or execute.">
      <Rows empty={delegates.data ? "None." : delegates.isPending && "Looking for delegates…"}>
        {(delegates.data ?? []).map((entry) => (
          <Row
            key={`${entry.delegator}${entry.delegate}${entry.safe}`}
            aside={
              (connected === entry.delegator || connected === entry.delegate) && (
                <Button
                  small
                  variant="quiet"
                  disabled={changing.isPending}
                  onClick={() => changing.mutate(() => send("remove", entry, connected))}
                >
                  Remove
                </Button>
              )
            }
          >
            <Words
              sentence={say`${account(entry.delegate)}, labelled ${quote(entry.label)}, proposes for ${account(entry.delegator)}${entry.safe ? "" : " on all its Safes"}`}
              names={names}
            />
          </Row>
        ))}
      </Rows>
      <CardBody>
        <ErrorNotice title="The delegates could not be read" error={delegates.error} />
        <div className="max-w-xl space-y-3">
          <WalletGate chainId={safe.chainId} purpose="change delegates">
            {(owner) =>
              safe.owners.includes(owner) ? (
                <>
                  <AddressInput label="New delegate" value={typed} onChange={setTyped} names={names} />
                  <Labelled label="Label">
                    {(control) => (
                      <input
                        {...control}
                        value={label}
                        maxLength={LABEL_LENGTH}
                        onChange={(event) => setLabel(event.target.value)}
                        className="control"
                      />
                    )}
                  </Labelled>
                  <Button disabled={changing.isPending} onClick={() => changing.mutate(() => add(owner))}>
                    Add the delegate
                  </Button>
                </>
              ) : (
                <p className="text-muted">Only an owner can add one.</p>
              )
            }
          </WalletGate>
        </div>
        <ErrorNotice
          title="The delegates are unchanged"
          error={changing.error && walletMessage(changing.error)}
        />
      </CardBody>
    </Card>
  );
}
