// Bar charts in plain SVG. Their colours come from their classes.
import { svg } from "./dom.ts";

export interface Column {
  label: string;
  /** Stacked from the bottom. */
  parts: { tone: string; name: string; value: number }[];
}

const [LEFT, TOP, BOTTOM, HEIGHT] = [44, 8, 20, 168];
const WIDEST_BAR = 44;
const LABEL_CHARACTER = 6.2;

/** A round number of which four steps reach the highest value. */
function stepFor(highest: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, highest / 4)));
  return power * ([1, 2, 5].find((factor) => factor * power * 4 >= highest) ?? 10);
}

export function barChart(title: string, columns: readonly Column[], width: number): SVGElement {
  const highest = Math.max(
    1,
    ...columns.map(({ parts }) => parts.reduce((sum, { value }) => sum + value, 0)),
  );
  const step = stepFor(highest);
  const steps = Math.ceil(highest / step);
  const yOf = (value: number): number => HEIGHT - BOTTOM - (value / (step * steps)) * (HEIGHT - BOTTOM - TOP);
  const slot = (width - LEFT) / columns.length;
  const barWidth = Math.min(WIDEST_BAR, slot * 0.72);
  const labelEvery = Math.ceil(
    (Math.max(...columns.map(({ label }) => label.length)) * LABEL_CHARACTER + 4) / slot,
  );
  const grid = Array.from({ length: steps + 1 }, (_, line) => [
    svg("line", { x1: LEFT, x2: width, y1: yOf(line * step), y2: yOf(line * step) }),
    svg(
      "text",
      { class: "count", x: LEFT - 6, y: yOf(line * step) + 4 },
      (line * step).toLocaleString("en", { notation: "compact" }),
    ),
  ]);
  const bars = columns.map(({ label, parts }, place) => {
    const middle = LEFT + slot * (place + 0.5);
    let below = 0;
    const stack = parts
      .filter(({ value }) => value > 0)
      .map(({ tone, name, value }) => {
        below += value;
        const box = { x: middle - barWidth / 2, y: yOf(below), width: barWidth, height: yOf(0) - yOf(value) };
        return svg(
          "rect",
          { class: tone, ...box },
          svg("title", {}, `${label} · ${name}: ${value.toLocaleString("en")}`),
        );
      });
    return [stack, place % labelEvery === 0 && svg("text", { x: middle, y: HEIGHT - 4 }, label)];
  });
  return svg(
    "svg",
    { class: "chart", viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": title },
    grid,
    bars,
  );
}

/** A thin bar that fills a share of its width. */
export const shareBar = (tone: string, share: number): SVGElement =>
  svg(
    "svg",
    { class: "share", "aria-hidden": "true" },
    svg("rect", { class: tone, width: `${100 * share}%`, height: "100%", rx: 2 }),
  );
