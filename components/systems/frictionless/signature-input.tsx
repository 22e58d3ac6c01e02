import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { type Address, type Hex, size } from "viem";
import { useConfig } from "wagmi";
import { useNames } from "@/components/data/use-names";
import type { InputProps } from "@/components/inputs/input-props";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { signHash } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { WalletGate } from "@/components/wallet/wallet-gate";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { frictionlessAbi } from "@/lib/systems/frictionless/abi";
import {
  signatureIn,
  type TriedSignatureField,
  trialsOf,
  UNPROVEN,
  verdictOf,
} from "@/lib/systems/frictionless/actions/signature";
import { useCalls } from "./use-calls";

/** Gets the hash to sign from the contract, and accepts a signature only once a simulated call with it succeeds. */
export function TriedSignatureInput({ field, value, onChange, error, names: known }: InputProps): ReactNode {
  const { signing, who } = field as TriedSignatureField;
  const { chainId } = known;
  const text = value.startsWith(UNPROVEN) ? value.slice(1) : value;
  const signature = signatureIn(text);

  const asked = useCalls(chainId, signing ? [signing.hashCall] : []);
  const [answer] = asked.data ?? [];
  const hash = answer?.ok && size(answer.data) === 32 ? answer.data : undefined;
  const trials = signing && hash && signature ? trialsOf(signing, hash, signature) : undefined;
  const tried = useCalls(chainId, trials?.calls ?? []);
  const verdict =
    trials && tried.data && verdictOf(trials, tried.data, (data) => describeRevert(data, frictionlessAbi));
  const names = useNames(chainId, verdict?.text, known);

  const vouched = verdict?.isAccepted || text === "" ? text : UNPROVEN + text;
  useEffect(() => {
    if (vouched !== value) onChange(vouched);
  }, [vouched, value, onChange]);

  const wallet = useConfig();
  const signed = useMutation({
    mutationFn: ({ signer, message }: { signer: Address; message: Hex }) => signHash(wallet, signer, message),
    onSuccess: (made) => onChange(UNPROVEN + made),
  });

  return (
    <div className="space-y-2">
      <Labelled
        label={field.label}
        help={`By ${who}. Sign here once the other fields are filled in, or paste one that you were given.`}
        error={signature && signing ? undefined : error}
      >
        {(control) => (
          <textarea
            {...control}
            rows={2}
            value={text}
            onChange={({ target }) => onChange(target.value && UNPROVEN + target.value)}
            spellCheck={false}
            className="control hex block"
          />
        )}
      </Labelled>
      {verdict && (
        <Notice tone={verdict.isAccepted ? "good" : "bad"}>
          <Words sentence={verdict.text} names={names} />
        </Notice>
      )}
      {trials && tried.isFetching && !verdict && (
        <Notice tone="neutral">Simulating the call with this signature.</Notice>
      )}
      <ErrorNotice
        title="The contract could not be asked"
        error={
          asked.error ?? tried.error ?? (answer && !hash && "The contract returned no hash for these values.")
        }
      />
      {hash && (
        <p className="text-xs text-muted">
          The contract's hash of these values: <span className="hex break-all">{hash}</span>{" "}
          <CopyButton text={hash} label="Copy the hash" />
        </p>
      )}
      {hash && !verdict?.isAccepted && (
        <WalletGate chainId={chainId} purpose="sign">
          {(signer) => (
            <Button disabled={signed.isPending} onClick={() => signed.mutate({ signer, message: hash })}>
              Sign with this wallet
            </Button>
          )}
        </WalletGate>
      )}
      <ErrorNotice title="Not signed" error={signed.error && walletMessage(signed.error)} />
    </div>
  );
}
