// Which of a call's events the loggers have had. It is a separate item, so that its writes do not compete with turns.
import type { Json } from "../../core/flow/json.ts";
import { membersOf } from "./attempts.ts";
import { compress, expand } from "./packing.ts";
import { type Change, expiry, type Key, type Table } from "./table.ts";

/** By logger instance, then by name. */
export type LoggerScratch = Record<string, Record<string, Json>>;

export interface Delivered {
  /** The number of the last event that every logger has had. */
  number: number;
  scratch: LoggerScratch;
  /** Whether this recipient has had the events up to `number`, in an attempt that served them one at a time. */
  served(recipient: string, number: number): boolean;
  /** Whether a worker died while this recipient ran alone. */
  crashed(recipient: string): boolean;
}

const keyOf = (id: string): Key => ({ pk: `call#${id}`, sk: "delivered" });
const noteOf = (recipient: string, number: number): string => `${number}:${recipient}`;

export class Deliveries {
  readonly #table: Table;
  readonly #now: () => number;

  constructor(table: Table, now: () => number) {
    this.#table = table;
    this.#now = now;
  }

  async of(id: string): Promise<Delivered> {
    const item = await this.#table.get(keyOf(id));
    const served = membersOf(item, "served");
    const unfinished = membersOf(item, "begun").filter((note) => !served.includes(note));
    return {
      number: Number(item?.number ?? 0),
      scratch: item?.scratch ? expand(item.scratch as Uint8Array) : {},
      served: (recipient, number) => served.includes(noteOf(recipient, number)),
      crashed: (recipient) => unfinished.some((note) => note.replace(/^\d+:/, "") === recipient),
    };
  }

  async #write(id: string, number: number, { set, ...change }: Change): Promise<void> {
    await this.#table.update(keyOf(id), {
      ...change,
      set: { ...set, expires: expiry(this.#now(), 15) },
      when: "attribute_not_exists(#number) OR #number < :number",
      values: { number },
    });
  }

  noteBegun(id: string, recipient: string, number: number): Promise<void> {
    return this.#write(id, number, { add: { begun: [noteOf(recipient, number)] } });
  }

  noteServed(id: string, recipient: string, number: number, scratch: LoggerScratch): Promise<void> {
    const add = { served: [noteOf(recipient, number)] };
    return this.#write(id, number, { add, set: { scratch: compress(scratch) } });
  }

  /**
   * Stores the number and the scratch data in one write, so that redelivered events see the same scratch data as
   * before.
   */
  mark(id: string, number: number, scratch: LoggerScratch): Promise<void> {
    const packed = Object.keys(scratch).length > 0 ? compress(scratch) : undefined;
    return this.#write(id, number, { set: { number, scratch: packed }, remove: packed ? [] : ["scratch"] });
  }
}
