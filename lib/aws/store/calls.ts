// Call records. Every guarantee of a turn rests on the conditions in this file.

import { randomBytes } from "node:crypto";
import { CALL_FORMAT, type CallState } from "../../core/engine/state.ts";
import type { BackendRun, Ending } from "../../core/flow/components/session-api.ts";
import {
  ATTEMPT_ATTRIBUTES,
  Attempt,
  countAttempt,
  forgetAttempt,
  membersOf,
  whileClaimed,
} from "./attempts.ts";
import { type CallPacking, packingNamed, packingWith } from "./call-packing.ts";
import type { Dictionaries } from "./dictionaries.ts";
import { keepLateClaim, LEASE_MS } from "./leases.ts";
import { type NotedRun, noteOf, readNotes } from "./noted-runs.ts";
import { inFormat, shortDigest } from "./packing.ts";
import { type Change, expiry, type Item, type Key, type Table } from "./table.ts";

/** How long an end may stay unfinished before the sweeper sends it again. */
export const END_GRACE_MS = 30_000;
/** DynamoDB holds 400 KB; the rest is room for keys, and for the events of an end. */
export const MAX_BYTES = 350_000;
const ROOM_TO_END = 30_000;
const ROOM_TO_FINISH = 50_000;

export class CallTooLarge extends Error {
  override name = "CallTooLarge";
}

function verifySize(size: number, room: number): void {
  if (size > MAX_BYTES + room)
    throw new CallTooLarge(`the call's data takes ${size} bytes compressed, and the limit is ${MAX_BYTES}`);
}

export interface CallRecord {
  id: string;
  status: "open" | "ending" | "ended";
  /** The turn that the call expects next. */
  turn: number;
  owner: string | undefined;
  leaseUntil: number;
  /** A hang-up has claimed the call, though its end may not be stored yet. */
  closing: boolean;
  /** How it is to end, when the cause is the end of a visit that it invoked and not a hang-up of its own. */
  closingAs?: Ending;
  /** When the call times out unless another request comes. */
  deadline: number;
  dueAt: number | undefined;
  answeredAt: number;
  /** How long the end had waited for other work, when a worker last put it off. */
  postponed: { waitedMs: number; at: number } | undefined;
  /** The visit that this call last invoked as a subdialog. */
  child: string | undefined;
  /** The end action's page: `true` while it is awaited. */
  finalPage: true | string | undefined;
  pageBytes: number;
  /** Unfinished attempts at the next turn, or at the end. */
  attempts: number;
  /** Backend code that was begun by a turn which has not been stored. */
  notedRuns: NotedRun[];
  /** Absent while the record holds neither state nor page. */
  packing: CallPacking | undefined;
  state(): CallState | undefined;
  page(token: string): string | undefined;
}

/** The right to write one call, until the lease lapses or a hang-up takes it. */
export interface Claim {
  record: CallRecord;
  owner: string;
  attempt: Attempt;
}

export const newToken = (): string => randomBytes(16).toString("base64url");

/** The store and the logs hold only this hash of the token, so reading them gives no way to drive a call. */
export const idOf = (token: string): string => shortDigest("call", token);

const keyOf = (id: string): Key => ({ pk: `call#${id}`, sk: "call" });
const shardOf = (id: string, shards: number): string =>
  String((Buffer.from(id, "base64url")[0] ?? 0) % shards);

function stateOf(
  id: string,
  { state: packed, childSecrets }: Item,
  packing: CallPacking,
): CallState | undefined {
  if (!packed) return undefined;
  const state = inFormat("the call", CALL_FORMAT, packing.unpackState(packed as Uint8Array, id));
  if (childSecrets) state.secrets = [...new Set([...state.secrets, ...JSON.parse(String(childSecrets))])];
  return state;
}

const recordOf = (id: string, item: Item, packing: CallPacking): CallRecord => ({
  id,
  status: item.status as CallRecord["status"],
  turn: Number(item.turn),
  owner: item.owner as string | undefined,
  leaseUntil: Number(item.lease ?? 0),
  closing: item.closing !== undefined,
  closingAs: typeof item.closingAs === "string" ? JSON.parse(item.closingAs) : undefined,
  deadline: Number(item.deadline),
  dueAt: item.dueAt as number | undefined,
  answeredAt: Number(item.answeredAt ?? 0),
  postponed: typeof item.postponed === "string" ? JSON.parse(item.postponed) : undefined,
  child: item.child as string | undefined,
  finalPage: item.finalPage === 1 || (item.finalPage as string | undefined) || undefined,
  pageBytes: (item.page as Uint8Array | undefined)?.length ?? 0,
  attempts: membersOf(item, "attempts").length,
  notedRuns: readNotes(membersOf(item, "runs")),
  packing: item.state || item.page ? packing : undefined,
  state: () => stateOf(id, item, packing),
  page: (token) => (item.page ? packing.unsealPage(item.page as Uint8Array, token) : undefined),
});

// The SDK repeats a write whose reply was lost, so a claim must succeed again for the same owner.
const FREE = "(#lease <= :now OR #owner = :owner)";

export class Calls {
  readonly #table: Table;
  readonly #dictionaries: Dictionaries;
  readonly #now: () => number;
  readonly #shards: number;

  /** @param shards of the `due` index. */
  constructor(table: Table, dictionaries: Dictionaries, now: () => number, shards: number) {
    this.#dictionaries = dictionaries;
    this.#shards = shards;
    this.#table = table;
    this.#now = now;
  }

  async #recordOf(id: string, item: Item): Promise<CallRecord> {
    return recordOf(id, item, await packingNamed(item.packing as string | undefined, this.#dictionaries));
  }

  async #packingFor({ record }: Claim, state: CallState): Promise<CallPacking> {
    return record.packing ?? packingWith(await this.#dictionaries.forNewCall(state));
  }

  async get(id: string): Promise<CallRecord | undefined> {
    const item = await this.#table.get(keyOf(id));
    return item && this.#recordOf(id, item);
  }

  /** @param counted the claim is an attempt to run the call's code. */
  async #claim(id: string, { set, when, values }: Change, counted: boolean): Promise<Claim | undefined> {
    const owner = newToken();
    const now = this.#now();
    const key = keyOf(id);
    const item = await this.#table.update(key, {
      set: { ...set, owner, lease: now + LEASE_MS },
      ...(counted && countAttempt(owner)),
      when,
      values: { ...values, now, owner },
      load: true,
    });
    if (!item || !(await keepLateClaim(this.#table, key, { owner, sentAt: now }, this.#now())))
      return undefined;
    const attempt = new Attempt(this.#table, key, owner, counted ? item : undefined);
    const record = await this.#recordOf(id, item).catch(async (error) => {
      // No code has run, so a dictionary that could not be read must not use up an attempt.
      await this.#table.update(key, forgetAttempt(owner)).catch(() => undefined);
      throw error;
    });
    return { record, owner, attempt };
  }

  /** Loads the call and takes its turn, in one request. Turn 0 makes the record. */
  claimTurn(id: string, turn: number): Promise<Claim | undefined> {
    const due = `#status = :open AND #turn = :turn AND attribute_not_exists(#closing) AND ${FREE}`;
    const values = { open: "open", turn };
    if (turn > 0) return this.#claim(id, { when: due, values }, true);
    const set = { status: "open", turn, expires: expiry(this.#now(), 1) };
    return this.#claim(id, { set, when: `attribute_not_exists(#pk) OR (${due})`, values }, true);
  }

  /**
   * Takes the call from any running turn, whose write will then fail. If `turn` is given, the call must still be at
   * it.
   */
  claimToClose(id: string, turn?: number, ending?: Ending): Promise<Claim | undefined> {
    const at = turn === undefined ? "#turn > :turn" : "#turn = :turn";
    const when = `#status = :open AND ${at} AND (attribute_not_exists(#closing) OR ${FREE})`;
    const set = {
      closing: 1,
      ...(ending && { closingAs: JSON.stringify(ending) }),
      dueAt: this.#now() + END_GRACE_MS,
    };
    return this.#claim(id, { set, when, values: { open: "open", turn: turn ?? 0 } }, false);
  }

  /** For the sweeper: succeeds only if the call has not moved since it was read. */
  claimSilent({ id, turn }: CallRecord): Promise<Claim | undefined> {
    const when = `#status = :open AND #turn = :turn AND ${FREE}`;
    return this.#claim(id, { when, values: { open: "open", turn } }, false);
  }

  claimEnd(id: string): Promise<Claim | undefined> {
    return this.#claim(id, { when: `#status = :ending AND ${FREE}`, values: { ending: "ending" } }, true);
  }

  async #write({ record, owner }: Claim, set: Item, remove?: readonly string[]): Promise<boolean> {
    return (
      (await this.#table.update(keyOf(record.id), {
        set,
        remove,
        when: "#owner = :owner",
        values: { owner },
      })) !== undefined
    );
  }

  /** Fails once the claim is released, so that a late renewal cannot hold the call. */
  async renew({ record, owner }: Claim): Promise<void> {
    await this.#table.update(keyOf(record.id), {
      set: { lease: this.#now() + LEASE_MS },
      ...whileClaimed(owner),
    });
  }

  /** Notes that backend code is about to begin, and how the run before it ended. False if the claim was lost. */
  async noteRun(
    { record, owner }: Claim,
    run: BackendRun,
    previous: BackendRun | undefined,
  ): Promise<boolean> {
    const runs = [noteOf(run, this.#now()), ...(previous ? [noteOf(previous)] : [])];
    return (
      (await this.#table.update(keyOf(record.id), { add: { runs }, ...whileClaimed(owner) })) !== undefined
    );
  }

  /** Notes a run's outcome for a turn that lost its claim, and so cannot store it in the call's state. */
  async noteOutcome(id: string, run: BackendRun): Promise<void> {
    await this.#table.update(keyOf(id), { add: { runs: [noteOf(run)] }, when: "attribute_exists(#runs)" });
  }

  /** Stores the next state and its page, and releases the lease. False if the claim was lost. */
  async commit(
    claim: Claim,
    state: CallState,
    timeoutMs: number,
    answer?: { page: string; token: string; awaitsFinalPage?: boolean; audioMs?: number },
  ): Promise<boolean> {
    const packing = await this.#packingFor(claim, state);
    const now = this.#now();
    const packed = packing.packState(state);
    // After a transfer the page is the next visit's, with that visit's token and perhaps its secrets.
    const mayHoldSecrets =
      state.secrets.length > 0 || state.ending?.how.startsWith("application_transfer") === true;
    const page = answer && packing.sealPage(answer.page, answer.token, mayHoldSecrets);
    verifySize(packed.length + (page?.length ?? 0), state.ending ? ROOM_TO_END : 0);
    const dueAt = now + (state.ending ? END_GRACE_MS : timeoutMs);
    const deadline = dueAt + (state.ending ? 0 : (answer?.audioMs ?? 0));
    // The index entry is written once and the sweeper postpones it, because rewriting it each turn would double the
    // cost.
    const indexed = state.ending !== undefined || dueAt < (claim.record.dueAt ?? Number.POSITIVE_INFINITY);
    // The notes stay, because the end must wait for backend code that a turn interrupted by a hang-up may still be
    // running.
    const leavesRuns = state.ending !== undefined && claim.record.notedRuns.length > 0;
    return this.#write(
      claim,
      {
        status: state.ending ? "ending" : "open",
        turn: state.turn,
        packing: claim.record.packing ? undefined : packing.name,
        state: packed,
        page,
        finalPage: answer?.awaitsFinalPage ? 1 : undefined,
        lease: 0,
        deadline,
        answeredAt: now,
        expires: expiry(deadline, 14),
        ...(indexed ? { dueShard: shardOf(state.id, this.#shards), dueAt } : {}),
      },
      [...ATTEMPT_ATTRIBUTES, ...(page ? [] : ["page"]), ...(leavesRuns ? [] : ["runs"])],
    );
  }

  /** Records that the end action has run, and keeps the claim. */
  async saveFinished(claim: Claim, state: CallState, finalPage = ""): Promise<boolean> {
    const packed = (await this.#packingFor(claim, state)).packState(state);
    const awaited = claim.record.finalPage ? finalPage : undefined;
    verifySize(packed.length + claim.record.pageBytes + Buffer.byteLength(awaited ?? ""), ROOM_TO_FINISH);
    return this.#write(claim, { state: packed, finalPage: awaited });
  }

  /** Releases a claim, which then does not count as an attempt. */
  async release({ record, owner }: Claim): Promise<void> {
    await this.#table.update(keyOf(record.id), forgetAttempt(owner));
  }

  /** Releases the claim on an end that must wait for other work. */
  async postponeEnd({ record, owner }: Claim, waitedMs: number): Promise<void> {
    const change = forgetAttempt(owner);
    const postponed = JSON.stringify({ waitedMs, at: this.#now() });
    await this.#table.update(keyOf(record.id), { ...change, set: { ...change.set, postponed } });
  }

  /** Notes that a visit waits for another, so that the sweeper does not take its silence for a timeout. */
  async noteChild(id: string, child: string): Promise<void> {
    await this.#table.update(keyOf(id), { set: { child }, when: "attribute_exists(#pk)" });
  }

  /** Adds an invoked visit's secrets to those of its invoker. */
  async passSecrets(id: string, secrets: readonly string[]): Promise<void> {
    const change = {
      set: { childSecrets: JSON.stringify(secrets) },
      when: "#status = :open",
      values: { open: "open" },
    };
    await this.#table.update(keyOf(id), change);
  }

  /** Removes the call's data from the store. Its last page stays for a day, to answer a repeated request. */
  markEnded(claim: Claim): Promise<boolean> {
    return this.#write(claim, { status: "ended", lease: 0, expires: expiry(this.#now(), 1) }, [
      "state",
      "childSecrets",
      "postponed",
      "runs",
      ...ATTEMPT_ATTRIBUTES,
      // The owner is removed so that a delayed write under this claim cannot bring the data back.
      "owner",
      "dueShard",
      "dueAt",
    ]);
  }

  async pushDue({ id, dueAt }: CallRecord, until: number): Promise<boolean> {
    const change = { set: { dueAt: until }, when: "#dueAt = :seen", values: { seen: dueAt } };
    return (await this.#table.update(keyOf(id), change)) !== undefined;
  }

  /** For each shard of the index, the ids that are due, a page at a time. */
  due(until = this.#now()): AsyncGenerator<string[]>[] {
    const table = this.#table;
    return Array.from({ length: this.#shards }, async function* (_, shard) {
      for await (const keys of table.due(String(shard), until))
        yield keys.map((pk) => pk.slice("call#".length));
    });
  }

  /** Reads every call that has not ended. Counting calls this way spares each turn the write to a counter. */
  async *unended(): AsyncGenerator<CallState> {
    for (const shard of this.due(Number.MAX_SAFE_INTEGER)) {
      for await (const ids of shard) {
        const records = await Promise.all(ids.map((id) => this.get(id)));
        yield* records.map((record) => record?.state()).filter((state) => state !== undefined);
      }
    }
  }
}
