import type { ReactNode } from "react";
import type { Address } from "viem";
import { contractPath, withQuery } from "@/components/paths";
import { ownKey } from "@/components/storage/own-key";
import { quotable } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import { OwnLabel } from "./own-name";

interface AccountProps {
  address: Address;
  names: Names;
  /** Spell the address out, as in lists of owners and members. */
  full?: boolean;
}

export function Account({ address, names, full }: AccountProps): ReactNode {
  const label = names.labels[address];
  const hint = names.hints[address];
  const lookAlike = names.lookAlikes[address];
  const href = contractPath({ chainId: names.chainId, address }) + withQuery({ block: names.block });
  if (label)
    return (
      <>
        <a href={href} title={address} className="link font-medium">
          {label}
        </a>
        {full && <span className="hex block text-xs text-muted">{address}</span>}
      </>
    );
  return (
    <>
      <OwnLabel id={ownKey(names.chainId, address)} />
      <a
        href={href}
        title={address}
        className={full || lookAlike ? "link hex spelled-out" : "link hex abridged"}
      >
        {address.slice(0, 6)}
        <span className="elided">{address.slice(6, -4)}</span>
        {address.slice(-4)}
      </a>
      {lookAlike && <strong className="text-bad"> (looks like {lookAlike}, but is not)</strong>}
      {hint && (
        <span
          className="text-muted"
          title="The contract's self-reported name, or its ENS name. Anyone can choose these."
        >
          {" "}
          (“<bdi>{quotable(hint)}</bdi>”)
        </span>
      )}
    </>
  );
}

export function OptionalAccount({ address, names }: { address: Address | null; names: Names }): ReactNode {
  return address ? (
    <Account address={address} names={names} full />
  ) : (
    <span className="text-muted">None</span>
  );
}
