// Attempts at one piece of work, counted in its record, so that code which crashes its instance does not run for ever.
import type { Change, Item, Key, Table } from "./table.ts";

export const MAX_ATTEMPTS = 3;

/** The attributes to remove when the work is done. */
export const ATTEMPT_ATTRIBUTES = ["attempts", "suspects", "suspectsSerial"] as const;

export class CrashError extends Error {
  override name = "CrashError";

  constructor() {
    super(
      `it was given up after ${MAX_ATTEMPTS} attempts, in which the instance crashed, ran out of memory or stalled`,
    );
  }
}

export const membersOf = (item: Item | undefined, name: string): readonly string[] =>
  (item?.[name] as readonly string[] | undefined) ?? [];

/**
 * The part of a claim's write that counts the attempt. Attempts are a set of owners, so a repeated write counts once.
 */
export const countAttempt = (owner: string): Pick<Change, "add"> => ({ add: { attempts: [owner] } });

/** Releases a claim under which nothing crashed, and takes it off the count of attempts. */
export const forgetAttempt = (owner: string): Change => ({
  set: { lease: 0 },
  delete: { attempts: [owner] },
  when: "#owner = :owner",
  values: { owner },
});

/** The condition of a write that must not land after its claim was released. */
export const whileClaimed = (owner: string): Pick<Change, "when" | "values"> => ({
  when: "#owner = :owner AND #lease > :released",
  values: { owner, released: 0 },
});

/**
 * One attempt at work that runs several pieces of code. From the last allowed attempt on, each piece is noted in the
 * record while it runs. A later attempt can then tell which piece crashed, and fails only that piece.
 */
export class Attempt {
  readonly number: number;
  readonly #crashed: readonly string[];
  readonly #write: (change: Change) => Promise<unknown>;
  readonly #owner: string;
  #serial: number;

  /** @param item the record, as the claim's write returned it. */
  constructor(table: Table, key: Key, owner: string, item: Item | undefined) {
    this.number = Math.max(1, membersOf(item, "attempts").length);
    this.#crashed = JSON.parse(String(item?.suspects ?? "[]"));
    this.#serial = Number(item?.suspectsSerial ?? 0);
    this.#owner = owner;
    this.#write = (change) => table.update(key, change);
  }

  /**
   * Whether this piece must not run. If an attempt died between two pieces, the cause is unknown, and no piece may
   * run.
   */
  hasGivenUp(name: string): boolean {
    if (this.number <= MAX_ATTEMPTS) return false;
    return this.#crashed.includes(name) || this.#crashed.length < this.number - MAX_ATTEMPTS;
  }

  /** False if the claim was lost. */
  noteBegun(name: string): Promise<boolean> {
    return this.#note([...this.#crashed, name]);
  }

  noteSurvived(): Promise<boolean> {
    return this.#note(this.#crashed);
  }

  async #note(suspects: readonly string[]): Promise<boolean> {
    if (this.number < MAX_ATTEMPTS) return true;
    const serial = ++this.#serial;
    const { when, values } = whileClaimed(this.#owner);
    const written = await this.#write({
      set: { suspects: JSON.stringify(suspects), suspectsSerial: serial },
      when: `${when} AND (attribute_not_exists(#suspectsSerial) OR #suspectsSerial <= :serial)`,
      values: { ...values, serial },
    });
    return written !== undefined;
  }
}
