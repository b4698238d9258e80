// Counts by name in bounded memory, by the method of Misra and Gries. Two tallies can be merged.

export interface TallyData {
  /** A name is forgotten when its weight falls to nothing. */
  rows: [name: string, count: number, weight: number][];
  /** No count is short of the truth by more than this. It is 0 until a name has been forgotten. */
  shortBy: number;
}

/** A tally holds at most twice this many names. */
export const NAMES_KEPT = 2000;

export class Tally {
  readonly #rows = new Map<string, { count: number; weight: number }>();
  #shortBy = 0;

  add(name: string, count = 1, weight = count): void {
    const row = this.#rows.get(name) ?? { count: 0, weight: 0 };
    row.count += count;
    row.weight += weight;
    this.#rows.set(name, row);
    if (this.#rows.size > 2 * NAMES_KEPT) this.#forgetRarest();
  }

  #forgetRarest(): void {
    const weights = [...this.#rows.values()].map(({ weight }) => weight).sort((one, other) => other - one);
    const least = weights[NAMES_KEPT] as number;
    this.#shortBy += least;
    for (const [name, row] of this.#rows) {
      row.weight -= least;
      if (row.weight <= 0) this.#rows.delete(name);
    }
  }

  merge({ rows, shortBy }: TallyData): void {
    this.#shortBy += shortBy;
    for (const row of rows) this.add(...row);
  }

  toJSON(): TallyData {
    const rows: TallyData["rows"] = [...this.#rows].map(([name, { count, weight }]) => [name, count, weight]);
    return { rows, shortBy: this.#shortBy };
  }
}
