import { Popover } from "@base-ui/react/popover";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";

export function RawPopover({ anchor, onClose }: { anchor: HTMLElement; onClose(): void }): ReactNode {
  const { raw = "", rawLabel } = anchor.dataset;
  return (
    <Popover.Root open onOpenChange={(isOpen) => isOpen || onClose()}>
      <Popover.Portal>
        <Popover.Positioner anchor={anchor} sideOffset={6} collisionPadding={8} className="z-50">
          <Popover.Popup
            finalFocus={() => anchor}
            className="max-w-[min(36rem,var(--available-width))] rounded-md border border-edge bg-surface px-3 py-2 shadow-lg"
          >
            <Popover.Title className="text-xs text-muted">{rawLabel}</Popover.Title>
            <div className="flex items-center gap-2">
              <Popover.Description className="hex text-xs break-all">{raw}</Popover.Description>
              <CopyButton text={raw} label="Copy" />
            </div>
          </Popover.Popup>
        </Popover.Positioner>
      </Popover.Portal>
    </Popover.Root>
  );
}
