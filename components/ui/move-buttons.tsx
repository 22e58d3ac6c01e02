import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";

interface MoveButtonsProps {
  /** Names the item for screen readers. */
  label: string;
  position: number;
  count: number;
  onMove(step: -1 | 1): void;
}

/** Moves an item of an ordered list up or down. */
export function MoveButtons({ label, position, count, onMove }: MoveButtonsProps): ReactNode {
  return (
    <>
      <Button
        small
        variant="quiet"
        aria-label={`Move ${label} up`}
        disabled={position === 0}
        onClick={() => onMove(-1)}
      >
        <ArrowUp aria-hidden className="size-4" />
      </Button>
      <Button
        small
        variant="quiet"
        aria-label={`Move ${label} down`}
        disabled={position === count - 1}
        onClick={() => onMove(1)}
      >
        <ArrowDown aria-hidden className="size-4" />
      </Button>
    </>
  );
}
