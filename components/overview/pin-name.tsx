import type { ReactNode } from "react";
import { contractPath } from "@/components/paths";
import { ownKey } from "@/components/storage/own-key";
import { OwnLabel } from "@/components/text/own-name";
import { shortHex } from "@/lib/model/format";
import type { Pin } from "@/lib/organisation/pins";

export function PinName({ pin }: { pin: Pin }): ReactNode {
  return (
    <a className="link font-medium" href={contractPath(pin)} title={pin.address}>
      {pin.label ?? (
        <>
          <OwnLabel id={ownKey(pin.chainId, pin.address)} />
          <span className="hex">{shortHex(pin.address)}</span>
        </>
      )}
    </a>
  );
}
