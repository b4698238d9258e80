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

/** Part of a claim's write. Attempts are a set of claims, so a write that the SDK repeats counts once. */
export const countAttempt = (owner: string): Pick<Change, "add"> => ({ add: { attempts: [owner] } });

/** Lets go of a claim under which nothing crashed. */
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
 * One attempt at work that runs several pieces of code. From the last attempt on, each piece is noted in the record
 * while it runs. So a later attempt knows which piece crashed, and fails that one alone.
 */
export class Attempt {
  readonly number: number;
  readonly #crashed: readonly string[];
  readonly #write: (change: Change) => Promise<unknown>;
  readonly #owner: string;
  #serial: number;

  /** @param item as the claim left it. */
  constructor(table: Table, key: Key, owner: string, item: Item | undefined) {
    this.number = Math.max(1, membersOf(item, "attempts").length);
    this.#crashed = JSON.parse(String(item?.suspects ?? "[]"));
    this.#serial = Number(item?.suspectsSerial ?? 0);
    this.#owner = owner;
    this.#write = (change) => table.update(key, change);
  }

  /** If an attempt died between two pieces, the culprit is unknown, and no code may run. */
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
