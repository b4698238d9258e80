// Figures as the benchmark prints them.
import { type Figure, median } from "./figures.ts";

/** A figure over several runs. `value` is the median of `values`. */
export interface Summary extends Figure {
  values: number[];
  met: boolean;
}

/** @param runs the figures of one measure, from each time that it ran. */
export function summaries(runs: readonly Figure[][]): Summary[] {
  return (runs[0] ?? []).map((first) => {
    const figures = runs.flat().filter(({ measure }) => measure === first.measure);
    const values = figures.map(({ value }) => value);
    const typical = figures.find(({ value }) => value === median(values)) ?? first;
    // A count that must be zero is a failure in whichever run it is not.
    const judged = typical.atMost === 0 ? Math.max(...values) : typical.value;
    return { ...typical, values, met: typical.atMost === undefined || judged <= typical.atMost };
  });
}

const rounded = (value: number): number => Number(value.toFixed(2));

export function lineOf({ measure, value, values, unit, atMost, met, detail }: Summary): string {
  const verdict = atMost === undefined ? "" : `${met ? "met" : "MISSED"}: at most ${atMost}`;
  const spread = `${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}`;
  return [
    measure.padEnd(64),
    `${rounded(value)} ${unit}`.padEnd(14),
    values.length > 1 ? spread.padEnd(18) : "",
    verdict.padEnd(22),
    detail,
  ]
    .join("")
    .trimEnd();
}
