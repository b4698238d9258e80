// Results of code that ran in the worker. They wait in an item beside the call until a turn collects them.

import type { Work, WorkKind } from "../../core/engine/state.ts";
import { EFFECTS_FORMAT, type Effects, failureEffects } from "../../core/engine/work/effects.ts";
import { countAttempt, forgetAttempt, membersOf, whileClaimed } from "./attempts.ts";
import { MAX_BYTES, newToken } from "./calls.ts";
import { keepLateClaim, LEASE_MS } from "./leases.ts";
import { compress, expand, inFormat } from "./packing.ts";
import { expiry, type Item, type Key, type Table } from "./table.ts";

const keyOf = (id: string, kind: WorkKind): Key => ({ pk: `call#${id}`, sk: `work#${kind}` });

/** All slow elements of a call share one item, so each claim's owner begins with the turn of its work. */
const attemptsOf = (item: Item, turn: number): number =>
  membersOf(item, "attempts").filter((owner) => owner.startsWith(`${turn}:`)).length;

/** `queued`: no worker has begun it. `abandoned`: one began it, and is gone. */
export type Progress = Effects | "queued" | "running" | "abandoned";

export interface WorkClaim {
  attempt: number;
  /** Releases the claim without having run the code. */
  release(): Promise<unknown>;
  renew(): Promise<unknown>;
  finish(effects: Effects): Promise<unknown>;
}

export class WorkResults {
  readonly #table: Table;
  readonly #now: () => number;

  constructor(table: Table, now: () => number) {
    this.#table = table;
    this.#now = now;
  }

  async progress(id: string, kind: WorkKind, { turn }: Work): Promise<Progress> {
    const item = await this.#table.get(keyOf(id, kind));
    if (item?.turn !== turn) return Number(item?.turn) > turn ? "abandoned" : "queued";
    if (item.effects)
      return inFormat("the result", EFFECTS_FORMAT, expand<Effects>(item.effects as Uint8Array));
    if (Number(item.lease) > this.#now()) return "running";
    return item.lease === 0 && attemptsOf(item, turn) === 0 ? "queued" : "abandoned";
  }

  /** Returns undefined if the work is done or another worker holds it. */
  async claim(id: string, kind: WorkKind, { turn }: Work): Promise<WorkClaim | undefined> {
    const key = keyOf(id, kind);
    const owner = `${turn}:${newToken()}`;
    const now = this.#now();
    const free = "#turn = :turn AND attribute_not_exists(#effects) AND (#lease <= :now OR #owner = :owner)";
    const claimed = await this.#table.update(key, {
      set: { turn, owner, lease: now + LEASE_MS, expires: expiry(now, 8) },
      remove: ["effects"],
      ...countAttempt(owner),
      when: `attribute_not_exists(#pk) OR #turn < :turn OR (${free})`,
      values: { turn, now, owner },
      load: true,
    });
    if (!claimed || !(await keepLateClaim(this.#table, key, { owner, sentAt: now }, this.#now())))
      return undefined;
    return {
      attempt: attemptsOf(claimed, turn),
      release: () => this.#table.update(key, forgetAttempt(owner)),
      renew: () =>
        this.#table.update(key, { set: { lease: this.#now() + LEASE_MS }, ...whileClaimed(owner) }),
      finish: (effects) => {
        const packed = compress(effects);
        const tooLarge = `its data takes ${packed.length} bytes compressed, and the limit is ${MAX_BYTES}`;
        const set = { effects: packed.length > MAX_BYTES ? compress(failureEffects(tooLarge)) : packed };
        return this.#table.update(key, { set, remove: ["attempts"], ...whileClaimed(owner) });
      },
    };
  }

  async clear(id: string): Promise<void> {
    await Promise.all((["start", "element"] as const).map((kind) => this.#table.delete(keyOf(id, kind))));
  }
}
