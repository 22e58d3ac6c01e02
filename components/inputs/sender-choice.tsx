import { useQueries } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { accountQuery } from "@/components/data/queries";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import type { AccountKind } from "@/lib/api/console";
import { type Draft, partsOf } from "@/lib/drafts/draft";
import type { Authority } from "@/lib/kernel/action";
import { say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

const MOST_OFFERED = 12;

export interface SenderOption {
  address: Address;
  kind?: AccountKind;
}

export interface Senders {
  /** The best choice first: the batch's present sender, then Safes. */
  options: SenderOption[];
  chosen: SenderOption | undefined;
  pick(sender: Address): void;
  isLoading: boolean;
}

/** `preferred` is chosen until the user picks another. */
export function useSenders(
  draft: Draft,
  authority: Authority | undefined,
  preferred?: Address | null,
): Senders {
  const [picked, pick] = useState<Address>();
  const { address: connected } = useAccount();
  const current = partsOf(draft).at(-1)?.sender;
  const holders = authority?.accounts ?? [];
  const mayAct = (address: Address | null | undefined): address is Address =>
    Boolean(address && (authority?.anyone || holders.includes(address)));
  const addresses = [...new Set([...[current, connected].filter(mayAct), ...holders.slice(0, MOST_OFFERED)])];
  const kinds = useQueries({
    queries: addresses.map((address) => accountQuery({ chainId: draft.chainId, address })),
  });
  const rank = ({ address, kind }: SenderOption): number =>
    address === current ? 0 : kind?.kind === "safe" ? 1 : 2;
  const options = addresses.map((address, index) => ({
    address,
    kind: kinds[index]?.data,
  }));
  options.sort((left, right) => rank(left) - rank(right));
  return {
    options,
    chosen: options.find(({ address }) => address === (picked ?? preferred)) ?? options[0],
    pick,
    isLoading: kinds.some(({ isLoading }) => isLoading),
  };
}

export function KindBadge({ kind }: { kind: AccountKind | undefined }): ReactNode {
  if (!kind) return null;
  if (kind.kind === "safe")
    return (
      <Badge>
        Safe, {kind.safe.threshold} of {kind.safe.owners.length}
      </Badge>
    );
  return <Badge>{kind.kind === "key" ? "Key" : "Contract"}</Badge>;
}

interface SenderChoiceProps {
  authority: Authority;
  options: SenderOption[];
  sender: Address | undefined;
  onChange(sender: Address): void;
  draft: Draft;
  names: Names;
}

export function SenderChoice({
  authority,
  options,
  sender,
  onChange,
  draft,
  names,
}: SenderChoiceProps): ReactNode {
  const others = authority.accounts.length - options.length;
  const current = partsOf(draft).at(-1)?.sender;
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend>
        <Words
          sentence={
            authority.anyone
              ? ["Anyone can send this. Send it from:"]
              : say`Only ${authority.who} can send this${authority.accounts.length === 0 ? ", and there is none." : ". Send it from:"}`
          }
          names={names}
        />
      </legend>
      {options.map(({ address, kind }) => (
        <label key={address} className="flex flex-wrap items-center gap-2">
          <input
            type="radio"
            name="sender"
            checked={address === sender}
            onChange={() => onChange(address)}
            className="size-4 accent-accent"
          />
          <span>
            <Account address={address} names={names} />
          </span>
          <KindBadge kind={kind} />
        </label>
      ))}
      {others > 0 && (
        <p className="text-xs text-muted">{others} more can. Any sender can be set on the batch page.</p>
      )}
      {current && sender && sender !== current && (
        <Notice tone="info">
          Your batch so far has another sender, so this becomes a separate transaction after it.
        </Notice>
      )}
    </fieldset>
  );
}
