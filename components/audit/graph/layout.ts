import { graphlib, layout } from "@dagrejs/dagre";
import { LINE_HEIGHT } from "./metrics";

export interface Line {
  text: string;
  look: "title" | "plain" | "muted";
}

export interface Box {
  id: string;
  lines: Line[];
}

export interface Arrow {
  from: string;
  to: string;
  labels: string[];
  isLimited: boolean;
}

/** `x` and `y` are the centre. */
export interface Place {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Placed<Node> {
  width: number;
  height: number;
  boxes: (Node & Place)[];
  /** The place is that of the label. */
  arrows: (Arrow & Place & { path: string })[];
}

/** Arrows leave a box below its middle and arrive above it, so that it is plain which one has the head. */
const PORT_OFFSET = 7;

/** The server cannot measure text, so this errs on the wide side. */
function widthOf(text: string, fontSize: number): number {
  const ems = [...text].map((letter): number =>
    /[^ -ɏ]|[MWmw@]/.test(letter) ? 1 : /[A-Z0-9_]/.test(letter) ? 0.7 : 0.57,
  );
  return ems.reduce((total, em) => total + em, 0) * fontSize;
}

function sizeOf(lines: string[], fontSize: number, padding: number): Pick<Place, "width" | "height"> {
  return {
    width: Math.ceil(Math.max(0, ...lines.map((line) => widthOf(line, fontSize))) + 2 * padding),
    height: lines.length * LINE_HEIGHT + 1.5 * padding,
  };
}

/** An arrow runs level through each column and bends only between columns, so it crosses no box and no label. */
function pathThrough(stops: Place[], columnWidth: (x: number) => number): string {
  const steps = stops.slice(1).map((to, at) => {
    const from = stops[at] as Place;
    const side = Math.sign(to.x - from.x) / 2;
    const [leave, enter] = [from.x + side * columnWidth(from.x), to.x - side * columnWidth(to.x)];
    const bend = (leave + enter) / 2;
    const start = at === 0 ? `M${from.x + side * from.width} ${from.y}` : "";
    return `${start}H${leave}C${bend} ${from.y} ${bend} ${to.y} ${enter} ${to.y}H${to.x - side * to.width}`;
  });
  return steps.join("");
}

/** Lays holders out to the left of what they control. */
export function place<Node extends Box>(boxes: Node[], arrows: Arrow[]): Placed<Node> {
  const diagram = new graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 16,
    edgesep: 10,
    ranksep: 52,
    marginx: 12,
    marginy: 12,
  });
  for (const { id, lines } of boxes)
    diagram.setNode(
      id,
      sizeOf(
        lines.map(({ text }) => text),
        12,
        9,
      ),
    );
  for (const { from, to, labels } of arrows)
    diagram.setEdge(from, to, { ...sizeOf(labels, 10.5, 3), labelpos: "c" });
  layout(diagram);
  const placeOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Place>): Place => ({
    x,
    y,
    width,
    height,
  });
  const ofBox = (id: string): Place => placeOf(diagram.node(id));
  const port = (id: string, offset: number): Place => ({ ...ofBox(id), y: ofBox(id).y + offset });
  const ofLabel = ({ from, to }: Arrow): Place => placeOf(diagram.edge(from, to));
  const everything = [...boxes.map(({ id }) => ofBox(id)), ...arrows.map(ofLabel)];
  const columnWidth = (x: number): number =>
    Math.max(0, ...everything.filter((each) => Math.abs(each.x - x) < 1).map(({ width }) => width));
  const { width = 0, height = 0 } = diagram.graph();
  return {
    width,
    height,
    boxes: boxes.map((box) => ({ ...box, ...ofBox(box.id) })),
    arrows: arrows.map((arrow) => {
      const between: Partial<Place>[] = diagram.edge(arrow.from, arrow.to).points?.slice(1, -1) ?? [];
      const stops = [port(arrow.from, PORT_OFFSET), ...between.map(placeOf), port(arrow.to, -PORT_OFFSET)];
      return { ...arrow, ...ofLabel(arrow), path: pathThrough(stops, columnWidth) };
    }),
  };
}
