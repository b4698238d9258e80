// Where boxes and arrows go. Graphviz is given sizes and numbers alone, never a flow's text.
import { graphviz } from "./graphviz.ts";
import { layOutInRows } from "./rows-layout.ts";

export type Point = [x: number, y: number];
export type Size = [width: number, height: number];

export interface Layout {
  size: Size;
  /** The middle of each box. */
  boxes: Point[];
  /** Cubic Bézier curves, ending at the arrow's tip. */
  arrows: { curve: Point[]; label?: Point }[];
}

export interface Plan {
  boxes: readonly Size[];
  /** Boxes to lay out from, so that a loop's way back is the arrow that points up. */
  roots: readonly number[];
  arrows: readonly { from: number; to: number; label?: Size; weight: number }[];
}

interface Laid {
  bb: string;
  objects?: { name: string; pos: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
/** Beyond this many boxes, Graphviz stops polishing early. */
const LARGE = 150;
/** Its time grows faster than the square of the arrows, so beyond this many it is not asked. */
const MOST_ARROWS = 400;

function dotOf({ boxes, roots, arrows }: Plan): string {
  const effort = boxes.length > LARGE ? "nslimit=2 nslimit1=2 mclimit=0.3" : "";
  const nodes = [...new Set([...roots, ...boxes.keys()])].map((place) => {
    const [width, height] = (boxes[place] as Size).map((length) => length / POINTS_PER_INCH);
    return `${place} [width=${width} height=${height}]`;
  });
  const edges = arrows.map(({ from, to, label, weight }, place) => {
    const room = label
      ? `label=<<table border="0" cellpadding="0" cellspacing="0" fixedsize="true" width="${label[0]}" height="${label[1]}"><tr><td></td></tr></table>>`
      : "";
    return `${from} -> ${to} [id=${place} weight=${weight} ${room}]`;
  });
  return `digraph { graph [nodesep=0.35 ranksep=0.3 ${effort}] node [shape=box fixedsize=true label=""]
    edge [dir=none] ${nodes.join("\n")} ${edges.join("\n")} }`;
}

const pointOf = (text: string): Point => text.split(",").map(Number) as Point;

export async function layOut(plan: Plan): Promise<Layout> {
  if (Math.max(plan.arrows.length, plan.boxes.length) > MOST_ARROWS) return layOutInRows(plan);
  const { bb, objects = [], edges = [] } = (await graphviz(dotOf(plan))) as Laid;
  const [left = 0, top = 0, right = 0, bottom = 0] = bb.split(",").map(Number);
  const layout: Layout = { size: [Math.abs(right - left), Math.abs(bottom - top)], boxes: [], arrows: [] };
  for (const { name, pos } of objects) layout.boxes[Number(name)] = pointOf(pos);
  for (const { id, pos, lp } of edges)
    layout.arrows[Number(id)] = {
      curve: pos?.split(/[ ;]/).map(pointOf) ?? [],
      label: lp ? pointOf(lp) : undefined,
    };
  return layout;
}
