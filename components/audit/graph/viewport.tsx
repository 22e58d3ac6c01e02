import { ZoomIn, ZoomOut } from "lucide-react";
import { type PointerEvent, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";

const STEP = 1.25;
const SCALES = { least: 0.2, most: 3, leastToFit: 0.75 };

/** Pans by scrolling, so touch and keys work as everywhere else, and by dragging with a mouse. */
export function Viewport({
  width,
  tools,
  children,
}: {
  width: number;
  tools: ReactNode;
  children: ReactNode;
}): ReactNode {
  const [scale, setScale] = useState<number>();
  const content = useRef<HTMLDivElement>(null);
  function zoom(factor: number): void {
    const now = (content.current?.clientWidth ?? width) / width;
    setScale(Math.min(SCALES.most, Math.max(SCALES.least, now * factor)));
  }
  function drag({ pointerType, buttons, currentTarget, movementX, movementY }: PointerEvent): void {
    if (pointerType === "mouse" && buttons === 1) currentTarget.scrollBy(-movementX, -movementY);
  }
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2 px-4 pt-3">
        {tools}
        <div className="flex gap-1.5">
          <Button small aria-label="Zoom out" onClick={() => zoom(1 / STEP)}>
            <ZoomOut aria-hidden className="size-4" />
          </Button>
          <Button small aria-label="Zoom in" onClick={() => zoom(STEP)}>
            <ZoomIn aria-hidden className="size-4" />
          </Button>
          <Button small disabled={scale === undefined} onClick={() => setScale(undefined)}>
            Reset
          </Button>
        </div>
      </div>
      <div className="m-2 max-h-[75vh] cursor-grab overflow-auto select-none" onPointerMove={drag}>
        <div
          ref={content}
          className="mx-auto"
          style={scale ? { width: width * scale } : { maxWidth: width, minWidth: width * SCALES.leastToFit }}
        >
          {children}
        </div>
      </div>
    </>
  );
}
