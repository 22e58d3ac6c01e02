import type { ReactNode } from "react";
import { idOf } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { chainInfo } from "@/lib/config/chains";
import type { Pin } from "@/lib/organisation/pins";
import { inGroups } from "./groups";
import { PinName } from "./pin-name";

export function PinnedContracts({ pins }: { pins: Pin[] }): ReactNode {
  const isOnOneChain = pins.every(({ chainId }) => chainId === pins[0]?.chainId);
  const change = (
    <ButtonLink small href="/pins">
      Pin your own
    </ButtonLink>
  );
  return (
    <Card title="Pinned contracts" actions={change}>
      <div className="gap-x-8 p-4 pb-0 sm:columns-2 lg:columns-3">
        {inGroups(pins, (pin) => pin).map(([group, own]) => (
          <div key={group} className="pb-4">
            <h3 className="break-after-avoid text-xs font-semibold text-muted uppercase">{group}</h3>
            <ul>
              {own.map((pin) => (
                <li key={idOf(pin)} className="break-inside-avoid pt-1.5">
                  <PinName pin={pin} />{" "}
                  {!isOnOneChain && <span className="text-xs text-muted">{chainInfo(pin.chainId).name}</span>}
                  {pin.description && <p className="text-xs text-muted">{pin.description}</p>}
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
    </Card>
  );
}
