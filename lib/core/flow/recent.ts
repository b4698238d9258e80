/** Longer keys are not worth their memory. */
const MAX_KEY_LENGTH = 50_000;

/** Remembers what was made from the texts that were last asked for. */
export class RecentResults<Result> {
  readonly #results = new Map<string, Result>();
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  /** @param make must depend on nothing but what `key` says. */
  get(key: string, make: () => Result): Result {
    if (key.length > MAX_KEY_LENGTH) return make();
    const results = this.#results;
    const result = results.get(key) ?? make();
    // A Map keeps the order of insertion, so its first key is the one that has gone unused longest.
    results.delete(key);
    if (results.size >= this.#most) results.delete(results.keys().next().value as string);
    results.set(key, result);
    return result;
  }
}
