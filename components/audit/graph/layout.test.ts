import { expect, test } from "vitest";
import { place } from "./layout";
import { pathBetween } from "./path-between";

const arrows = ["ab", "ac", "bd", "cd", "ad", "ed", "df", "fa", "eb"].map(([from, to], at) => ({
  from,
  to,
  labels: ["A_LONG_ROLE_NAME".slice(0, 2 + 2 * at), "owner"].slice(0, 1 + (at % 2)),
  isLimited: false,
}));
const boxes = [..."abcdef"].map((id, at) => ({
  id,
  lines: [{ text: id.repeat(3 + 4 * at), look: "title" as const }],
}));

/** Points along a path's level stretches and, as straight lines, its bends. */
function pointsOf(path: string) {
  const corners = [];
  for (const [, command, text] of path.matchAll(/([MHC])([^MHC]+)/g)) {
    const numbers = text.split(" ").map(Number);
    corners.push(command === "H" ? [numbers[0], corners.at(-1)[1]] : numbers.slice(-2));
  }
  return corners.slice(1).flatMap(([x, y], at) => {
    const [fromX, fromY] = corners[at];
    return Array.from({ length: 20 }, (_, step) => [
      fromX + ((x - fromX) * step) / 19,
      fromY + ((y - fromY) * step) / 19,
    ]);
  });
}

test("no arrow crosses a box or another arrow's label, even in a cycle", () => {
  const drawing = place(boxes, arrows);
  for (const arrow of drawing.arrows) {
    const others = [...drawing.boxes, ...drawing.arrows.filter((each) => each !== arrow)];
    const crossed = others.filter(({ x, y, width, height }) =>
      pointsOf(arrow.path).some(
        ([atX, atY]) => Math.abs(atX - x) < width / 2 - 1 && Math.abs(atY - y) < height / 2 - 1,
      ),
    );
    expect(crossed).toEqual([]);
  }
});

test("the shortest path is picked out", () => {
  const ends = (starts, end) => pathBetween(arrows, starts, end).map(({ from, to }) => from + to);
  expect([ends(["a"], "f"), ends(["b"], "c"), ends(["f"], "e")]).toEqual([
    ["ad", "df"],
    ["bd", "df", "fa", "ac"],
    [],
  ]);
});
