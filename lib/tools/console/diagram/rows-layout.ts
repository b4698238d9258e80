// A layout in linear time, for a sheet on which Graphviz would take minutes. It does not untangle arrows.
import { grouped } from "../../../core/flow/record.ts";
import type { Layout, Plan, Point, Size } from "./layout.ts";

const [GAP, ROW_GAP] = [28, 72];

/** The boxes by their distance from a root, with neighbours side by side. */
function levelsOf({ boxes, roots, arrows }: Plan): number[][] {
  const leaving = grouped(arrows, ({ from }) => from);
  const unplaced = new Set(boxes.keys());
  const take = (places: readonly number[]): number[] => places.filter((place) => unplaced.delete(place));
  const levels: number[][] = [];
  for (const starts of [roots, ...[...boxes.keys()].map((place) => [place])]) {
    for (let level = take(starts); level.length > 0; ) {
      levels.push(level);
      level = take(level.flatMap((place) => leaving.get(place)?.map(({ to }) => to) ?? []));
    }
  }
  return levels;
}

export function layOutInRows(plan: Plan): Layout {
  const sizeOf = (place: number): Size => plan.boxes[place] as Size;
  const perRow = Math.ceil(Math.sqrt(plan.boxes.length));
  const boxes: Point[] = [];
  let [width, top] = [0, 0];
  for (const level of levelsOf(plan)) {
    for (let first = 0; first < level.length; first += perRow) {
      const row = level.slice(first, first + perRow);
      const height = Math.max(...row.map((place) => sizeOf(place)[1]));
      let left = 0;
      for (const place of row) {
        boxes[place] = [left + sizeOf(place)[0] / 2, top + height / 2];
        left += sizeOf(place)[0] + GAP;
      }
      width = Math.max(width, left);
      top += height + ROW_GAP;
    }
  }
  const arrows = plan.arrows.map(({ from, to, label }): Layout["arrows"][number] => {
    const [[fromX, fromY], [toX, toY]] = [boxes[from], boxes[to]] as [Point, Point];
    const [start, end] = [fromY + sizeOf(from)[1] / 2, toY - sizeOf(to)[1] / 2];
    return {
      curve: [
        [fromX, start],
        [fromX, start + ROW_GAP],
        [toX, end - ROW_GAP],
        [toX, end],
      ],
      label: label && [toX, end - label[1] / 2 - 10],
    };
  });
  return { size: [width, top], boxes, arrows };
}
