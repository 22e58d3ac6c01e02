import { graphlib, layout } from "@dagrejs/dagre";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { contractPath, withQuery } from "@/components/paths";
import type { ControlGraph } from "@/lib/audit/graph";
import type { Power } from "@/lib/inspect/powers";
import { multisigIn } from "@/lib/inspect/powers";
import { escapeControls, shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { type Names, plainText } from "@/lib/names/names";

const NODE = { width: 150, height: 42 };
const CHARACTER_WIDTH = 6;

const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

function kindOf(graph: ControlGraph, address: Address): string {
  const reading = graph.readings.get(address);
  const state = multisigIn(reading);
  if (state) return `Safe, ${state.threshold} of ${state.owners.length}`;
  if (!reading) return "Not read";
  return reading.hasCode ? (reading.systems[0]?.title ?? "Unknown contract") : "Key";
}

function shortName({ fact, reach }: Power, names: Names): string {
  if (fact.kind === "control") return reach === "signer" ? "signer" : fact.power.replace(/:.*/, "");
  const role = fact.text.find((phrase) => typeof phrase === "object" && "role" in phrase);
  return fact.kind === "member" ? (role ? plainText([role], names) : fact.role) : "enabled";
}

/**
 * The control graph, with arrows from each holder to the contract that it has power over. The page's lists
 * repeat it as text.
 */
export function Drawing({
  graph,
  powers,
  centre,
  names,
}: {
  graph: ControlGraph;
  powers: Power[];
  centre: Address;
  names: Names;
}): ReactNode {
  const diagram = new graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 14,
    edgesep: 8,
    ranksep: 24,
    marginx: 8,
    marginy: 8,
  });
  diagram.setNode(centre, { ...NODE });
  for (const same of groupBy(powers, ({ holder, fact }) => holder + fact.contract).values()) {
    const [{ holder, fact }] = same as [Power];
    if (holder === fact.contract) continue;
    const text = clip([...new Set(same.map((power) => shortName(power, names)))].join(", "), 18);
    diagram.setNode(holder, { ...NODE }).setNode(fact.contract, { ...NODE });
    diagram.setEdge(holder, fact.contract, {
      text,
      isLimited: same.every(({ reach }) => reach === "limited"),
      width: text.length * CHARACTER_WIDTH,
      height: 12,
      labelpos: "c",
    });
  }
  layout(diagram);
  const { width = 0, height = 0 } = diagram.graph();
  return (
    <div className="overflow-x-auto p-2">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        width={width}
        className="mx-auto h-auto max-w-full"
        style={{ minWidth: width * 0.7 }}
        aria-label="The control graph"
      >
        <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">
          <path d="M0 0 8 4 0 8z" className="fill-muted" />
        </marker>
        {diagram.edges().map((edge) => {
          const { points = [], x, y, text, isLimited } = diagram.edge(edge);
          return (
            <g key={edge.v + edge.w}>
              <polyline
                points={points.map((point: { x: number; y: number }) => `${point.x},${point.y}`).join(" ")}
                markerEnd="url(#arrow)"
                strokeDasharray={isLimited ? "4 3" : undefined}
                strokeLinejoin="round"
                className="fill-none stroke-edge"
              />
              <text
                x={x}
                y={y}
                dy="0.35em"
                textAnchor="middle"
                fontSize={10}
                strokeWidth={4}
                paintOrder="stroke"
                className="fill-muted stroke-surface"
              >
                {escapeControls(text)}
              </text>
            </g>
          );
        })}
        {(diagram.nodes() as Address[]).map((address) => {
          const { x = 0, y = 0 } = diagram.node(address);
          return (
            <a
              key={address}
              href={
                contractPath({ chainId: names.chainId, address }, "control") +
                withQuery({ block: names.block })
              }
            >
              <title>{address}</title>
              <rect
                x={x - NODE.width / 2}
                y={y - NODE.height / 2}
                {...NODE}
                rx={8}
                strokeWidth={address === centre ? 2 : 1}
                className={address === centre ? "fill-page stroke-accent" : "fill-page stroke-edge"}
              />
              <text x={x} y={y - 3} textAnchor="middle" fontSize={12} fontWeight={600} className="fill-ink">
                {clip(names.labels[address] ?? shortHex(address), 21)}
              </text>
              <text x={x} y={y + 12} textAnchor="middle" fontSize={10} className="fill-muted">
                {clip(kindOf(graph, address), 26)}
              </text>
            </a>
          );
        })}
      </svg>
    </div>
  );
}
