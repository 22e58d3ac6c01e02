import type { ReactNode } from "react";
import { type Address, zeroAddress } from "viem";
import { Account } from "@/components/text/account";
import type { ChainView } from "@/lib/chain/view";
import type { Names } from "@/lib/names/names";
import { AccountKind } from "./account-kind";

/** An account that holds a power, with its full address and its kind. */
export function Holder({
  address,
  view,
  names,
}: {
  address: Address;
  view: ChainView;
  names: Names;
}): ReactNode {
  if (address === zeroAddress) return <span className="text-muted">Nobody</span>;
  return (
    <div className="flex flex-wrap items-start justify-between gap-x-2">
      <div className="min-w-0">
        <Account address={address} names={names} full />
      </div>
      <AccountKind view={view} address={address} />
    </div>
  );
}
