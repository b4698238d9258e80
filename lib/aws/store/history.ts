// Call history. Each visit is listed by number, by user, and anonymously by application.
import type { CallState } from "../../core/engine/state.ts";
import type { CallSearch, PastCall } from "../../core/flow/components/users.ts";
import { inFormat } from "./packing.ts";
import { expiry, type Item, type Key, type Table } from "./table.ts";
import { between, search, shardOf, shardsOf, timelineKey } from "./timeline.ts";

const FORMAT = 1;

export interface StoredCall {
  format: typeof FORMAT;
  id: string;
  sessionId: string;
  application: string;
  startedAt: number;
  endedAt: number;
  flags: readonly string[];
  ani?: string;
  dnis?: string;
  uid?: number;
}

const read = (item: Item): StoredCall => inFormat("a past call", FORMAT, JSON.parse(String(item.json)));

/** Every withheld number is "NA", so such calls must not be listed as one caller's history. */
export const isKnownNumber = (ani: string | undefined): ani is string => ani !== undefined && ani !== "NA";

export class History {
  readonly #table: Table;
  readonly #database: string;
  readonly #now: () => number;

  constructor(table: Table, database: string, now: () => number) {
    this.#table = table;
    this.#database = database;
    this.#now = now;
  }

  #partition(by: "ani" | "user" | "application", value: string | number): string {
    return `history#${JSON.stringify([this.#database, by, value])}`;
  }

  #keys(call: StoredCall): [everyone: Key, ...personal: Key[]] {
    const sk = timelineKey(call);
    return [
      { pk: shardOf(this.#partition("application", call.application), call.id), sk },
      ...(isKnownNumber(call.ani) ? [{ pk: this.#partition("ani", call.ani), sk }] : []),
      ...(call.uid === undefined ? [] : [{ pk: this.#partition("user", call.uid), sk }]),
    ];
  }

  /** Writing a call twice changes nothing. */
  async add(state: CallState, days: number): Promise<void> {
    const { id, sessionId, application, startedAt, flags, telephony, uid, ending } = state;
    const nameless = {
      format: FORMAT,
      id,
      sessionId,
      application,
      startedAt,
      endedAt: ending?.at ?? startedAt,
      flags,
    } as const;
    const call = { ...nameless, ani: telephony.ani, dnis: telephony.dnis, uid };
    const expires = expiry(startedAt, days);
    await Promise.all(
      this.#keys(call).map((key, index) =>
        this.#table.update(key, { set: { json: JSON.stringify(index === 0 ? nameless : call), expires } }),
      ),
    );
  }

  async find(
    application: string,
    { uid, ani, from, to, flags = [] }: CallSearch,
    limit: number,
    oldestFirst = false,
  ): Promise<PastCall[]> {
    const personal =
      uid === undefined ? ani !== undefined && this.#partition("ani", ani) : this.#partition("user", uid);
    if (from && to && from > to) return [];
    return search(
      this.#table,
      personal ? [personal] : shardsOf(this.#partition("application", application)),
      {
        between: between(from?.getTime(), to?.getTime()),
        descending: !oldestFirst,
        limit,
        now: this.#now(),
        pick(item) {
          const { format: _, id: __, application: called, startedAt, endedAt, ...call } = read(item);
          const fits =
            called === application &&
            (ani ?? call.ani) === call.ani &&
            flags.every((flag) => call.flags.includes(flag));
          return fits ? { ...call, startedAt: new Date(startedAt), endedAt: new Date(endedAt) } : undefined;
        },
      },
    );
  }

  /**
   * Deletes a user's or a number's calls to every application, and returns their count. `also` runs before each call
   * is deleted, so that the deletion can be repeated after a failure.
   */
  async forget(
    by: "ani" | "user",
    value: string | number,
    also: (call: StoredCall) => Promise<void>,
  ): Promise<number> {
    const own = this.#partition(by, value);
    let count = 0;
    for await (const item of this.#table.query(own)) {
      const call = read(item);
      await also(call);
      const others = this.#keys(call).filter(({ pk }) => pk !== own);
      await Promise.all(others.map((key) => this.#table.delete(key)));
      await this.#table.delete({ pk: own, sk: timelineKey(call) });
      count++;
    }
    return count;
  }
}
