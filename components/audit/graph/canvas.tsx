import clsx from "clsx";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import type { Box, Line, Place, Placed } from "./layout";
import { LINE_HEIGHT } from "./metrics";
import { pathBetween } from "./path-between";
import { Viewport } from "./viewport";

export interface AccountBox extends Box {
  href: string;
  /** The signers that are listed inside it. */
  signers: string[];
}

interface CanvasProps {
  drawing: Placed<AccountBox>;
  centre: string;
  /** Those whose path can be picked out. */
  accounts: { address: string; name: string }[];
}

const LOOKS: Record<Line["look"], string> = {
  title: "fill-ink text-[12px] font-semibold",
  plain: "fill-ink text-[11px]",
  muted: "fill-muted text-[10.5px]",
};

function Labelled({ at, lines, className }: { at: Place; lines: Line[]; className: string }): ReactNode {
  const { x, y, width, height } = at;
  return (
    <>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={7} className={className} />
      {lines.map(({ text, look }, row) => (
        <text
          key={row}
          x={x}
          y={y + (row - (lines.length - 1) / 2) * LINE_HEIGHT}
          dy="0.35em"
          textAnchor="middle"
          className={LOOKS[look]}
        >
          {text}
        </text>
      ))}
    </>
  );
}

function choose(address: string): void {
  const url = new URL(location.href);
  if (address) url.searchParams.set("path", address);
  else url.searchParams.delete("path");
  history.replaceState(null, "", url);
}

export function Canvas({
  drawing: { width, height, boxes, arrows },
  centre,
  accounts,
}: CanvasProps): ReactNode {
  const chosen = useSearchParams().get("path") ?? "";
  const starts = boxes
    .filter(({ id, signers }) => id === chosen || signers.includes(chosen))
    .map(({ id }) => id);
  const path = [...pathBetween(arrows, starts, centre), ...pathBetween(arrows, [centre], chosen)];
  const picked = new Set([...starts, ...path.flatMap(({ from, to }) => [from, to])]);
  const tools = (
    <label className="flex min-w-0 items-center gap-2 whitespace-nowrap">
      Pick out the path of
      <select value={chosen} onChange={(event) => choose(event.target.value)} className="control w-auto">
        <option value="">nobody</option>
        {accounts.map(({ address, name }) => (
          <option key={address} value={address}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <Viewport width={width} tools={tools}>
      <svg viewBox={`0 0 ${width} ${height}`} className="w-full" aria-label="The control graph">
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="8"
          markerHeight="8"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0 8 4 0 8z" className="fill-muted" />
        </marker>
        {arrows.map((arrow) => {
          const isPicked = path.includes(arrow);
          return (
            <g key={arrow.from + arrow.to} data-picked={isPicked ? "" : undefined}>
              <path
                d={arrow.path}
                markerEnd="url(#arrow)"
                strokeDasharray={arrow.isLimited ? "4 3" : undefined}
                className={clsx("fill-none", isPicked ? "stroke-accent stroke-2" : "stroke-muted/60")}
              />
              <Labelled
                at={arrow}
                lines={arrow.labels.map((text) => ({ text, look: "muted" }))}
                className={isPicked ? "fill-accent-soft" : "fill-surface"}
              />
            </g>
          );
        })}
        {boxes.map((box) => (
          <a key={box.id} href={box.href}>
            <title>{box.id}</title>
            <Labelled
              at={box}
              lines={box.lines}
              className={clsx(
                picked.has(box.id) ? "fill-accent-soft" : "fill-page",
                box.id === centre
                  ? "stroke-ink stroke-2"
                  : picked.has(box.id)
                    ? "stroke-accent"
                    : "stroke-edge",
              )}
            />
          </a>
        ))}
      </svg>
    </Viewport>
  );
}
