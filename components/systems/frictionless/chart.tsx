import type { ReactNode } from "react";
import { formatTime } from "@/lib/model/format";

export interface ChartPoint {
  time: number;
  balance: bigint;
  supply: bigint | null;
}

const [WIDTH, HEIGHT, MARGIN] = [1000, 160, 8];

/**
 * The axis starts at zero, so a shortfall is shown in proportion. Labels are HTML, to stay legible at any
 * width.
 */
export function BackingChart({
  points,
  format,
}: {
  points: ChartPoint[];
  format(units: bigint): string;
}): ReactNode {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first.time === last.time) return null;
  const top = points
    .flatMap(({ balance, supply }) => [balance, supply ?? 0n])
    // biome-ignore lint/complexity/useMathMinMax: Math.max throws on a bigint
    .reduce((most, each) => (each > most ? each : most), 1n);
  const x = (time: number): number =>
    MARGIN + ((time - first.time) / (last.time - first.time)) * (WIDTH - 2 * MARGIN);
  const y = (units: bigint): number => HEIGHT - (Number(units) / Number(top)) * (HEIGHT - MARGIN);
  const series = (name: "balance" | "supply", look: string, dashes?: string): ReactNode => {
    const at = points.flatMap(({ time, [name]: units }) =>
      units === null ? [] : `${x(time).toFixed(1)} ${y(units).toFixed(1)}`,
    );
    return (
      at.length > 0 && (
        <g fill="none" strokeLinecap="round" className={look}>
          <path
            d={`M${at.join("L")}`}
            strokeWidth={2}
            strokeDasharray={dashes}
            vectorEffect="non-scaling-stroke"
          />
          <path
            d={at.map((point) => `M${point}h0.01`).join("")}
            strokeWidth={7}
            vectorEffect="non-scaling-stroke"
          />
        </g>
      )
    );
  };
  return (
    <figure className="border-b px-4 py-3 text-xs text-muted">
      <figcaption className="flex flex-wrap gap-x-4">
        <span className="mr-auto">From 0 to {format(top)}</span>
        <span className="text-accent">━ Attested balance</span>
        <span className="text-warn">╍ Token supply</span>
      </figcaption>
      <svg
        role="img"
        aria-label="Attested balance against token supply. The table below has the figures."
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        className="my-1 h-40 w-full overflow-visible border-b border-l"
      >
        {series("supply", "stroke-warn", "5 5")}
        {series("balance", "stroke-accent")}
      </svg>
      <p className="flex justify-between">
        <span>{formatTime(first.time)}</span>
        <span>{formatTime(last.time)}</span>
      </p>
    </figure>
  );
}
