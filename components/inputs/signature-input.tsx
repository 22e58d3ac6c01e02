import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address, Hex } from "viem";
import { useConfig } from "wagmi";
import { useNames } from "@/components/data/use-names";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { signHash } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { SignatureField } from "@/lib/kernel/signature-field";
import { account, say } from "@/lib/model/sentence";
import type { InputProps } from "./input-props";

/** A signature that the connected wallet makes, or that someone else made and handed over. */
export function SignatureInput({ field, value, onChange, error, names }: InputProps): ReactNode {
  const { hash, who, maySign, signerOf } = field as SignatureField;
  const wallet = useConfig();
  const signing = useMutation({
    mutationFn: ({ signer, message }: { signer: Address; message: Hex }) => signHash(wallet, signer, message),
    onSuccess: onChange,
  });
  const signer = signerOf(value);
  const signerNames = useNames(names.chainId, [signer, who]);
  const help = (
    <Words
      sentence={
        signer && maySign(signer)
          ? say`Signed by ${account(signer)}.`
          : say`By ${who}. Sign here, or paste one that you were given.`
      }
      names={signerNames}
    />
  );
  return (
    <div className="space-y-2">
      <Labelled
        label={field.label}
        help={help}
        error={value ? field.schema.safeParse(value).error?.issues[0]?.message : error}
      >
        {(control) => (
          <textarea
            {...control}
            rows={2}
            value={value}
            onChange={(event) => onChange(event.target.value)}
            spellCheck={false}
            className="control hex block"
          />
        )}
      </Labelled>
      {hash && !(signer && maySign(signer)) && (
        <WalletGate chainId={names.chainId} purpose="sign">
          {(connected) =>
            maySign(connected) ? (
              <Button
                disabled={signing.isPending}
                onClick={() => signing.mutate({ signer: connected, message: hash })}
              >
                Sign with this wallet
              </Button>
            ) : (
              <Notice tone="info">
                The connected account cannot sign this. Send this form's link to one that can.
              </Notice>
            )
          }
        </WalletGate>
      )}
      <ErrorNotice title="Not signed" error={signing.error && walletMessage(signing.error)} />
    </div>
  );
}
