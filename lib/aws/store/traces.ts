// Traces: the events of past calls, and lists of those calls by application, by number and by the gateway's call id.
import { type CallState, callIdOf } from "../../core/engine/state.ts";
import type { CallEvent } from "../../core/flow/components/events.ts";
import type { EndHow, EndResult } from "../../core/flow/components/session-api.ts";
import { MAX_BYTES } from "./calls.ts";
import { isKnownNumber } from "./history.ts";
import { compress, expand, inFormat } from "./packing.ts";
import { expiry, type Item, type Key, type Table } from "./table.ts";
import { between, search, shardOf, shardsOf, timelineKey } from "./timeline.ts";

const FORMAT = 1;
const CUT_TEXT = 10_000;
/** A gateway's call id is a GUID. One far longer would not fit in a key. */
const LONGEST_CALL_ID = 200;

export interface TraceSummary {
  id: string;
  sessionId: string;
  application: string;
  flowHash: string;
  ani: string;
  dnis: string;
  startedAt: number;
  /** Absent while the call is open. */
  how?: EndHow;
  result?: EndResult;
  endedAt?: number;
}

/** One visit to one application. */
export interface Trace extends TraceSummary {
  events: CallEvent[];
}

export interface TraceSearch {
  application?: string;
  ani?: string;
  /** A `how` or a `result`. */
  outcome?: string;
  /** Only calls that began before this, in epoch milliseconds. */
  before?: number;
  limit?: number;
}

/** Where a walk through an application's calls stands: the shard of its list, and the last key read there. */
export type ListPlace = [shard: number, key: string];

type Identity = Pick<TraceSummary, "id" | "sessionId" | "application" | "startedAt"> & { ani?: string };

const eventsPartition = (sessionId: string): string => `trace#${callIdOf(sessionId)}`;
const listOf = (by: "application" | "ani" | "callid", value: string): string =>
  `traces#${JSON.stringify([by, value])}`;

const listKeys = (call: Identity): Key[] =>
  [
    shardOf(listOf("application", call.application), call.id),
    ...(isKnownNumber(call.ani) ? [listOf("ani", call.ani)] : []),
  ].map((pk) => ({ pk, sk: timelineKey(call) }));

const gatewayList = (callid: string): string => listOf("callid", callid.toLowerCase());

/** The entry under the `callid` of the call's first request, if these events begin with one. */
function gatewayKeys(call: Identity, [first]: readonly CallEvent[]): Key[] {
  const [, callid] =
    (first?.type === "start" && first.parameters.findLast(([name]) => name === "callid")) || [];
  return callid && callid.length <= LONGEST_CALL_ID
    ? [{ pk: gatewayList(callid), sk: timelineKey(call) }]
    : [];
}

/** Puts the parts of each visit together. */
function joined(parts: readonly Trace[]): Trace[] {
  const visits = new Map<string, Trace>();
  for (const part of parts) {
    const earlier = visits.get(part.id)?.events ?? [];
    const seen = earlier.at(-1)?.number ?? 0;
    visits.set(part.id, {
      ...part,
      events: [...earlier, ...part.events.filter(({ number }) => number > seen)],
    });
  }
  return [...visits.values()];
}

function read<Value>({ bytes }: Item): Value {
  const { format: _, ...value } = inFormat(
    "the trace",
    FORMAT,
    expand<{ format: number }>(bytes as Uint8Array),
  );
  return value as Value;
}

/** Events packed into as few items as will hold them. An event too large for any loses the end of its long texts. */
function partsOf(summary: object, events: readonly CallEvent[]): { first?: number; bytes: Uint8Array }[] {
  const bytes = compress({ ...summary, events });
  const first = events[0]?.number;
  if (bytes.length <= MAX_BYTES) return [{ first, bytes }];
  if (events.length > 1) {
    const half = events.length >> 1;
    return [...partsOf(summary, events.slice(0, half)), ...partsOf(summary, events.slice(half))];
  }
  const cut = (_: string, value: unknown): unknown =>
    typeof value === "string" && value.length > CUT_TEXT ? `${value.slice(0, CUT_TEXT)}…` : value;
  return [{ first, bytes: compress({ ...summary, events: JSON.parse(JSON.stringify(events, cut)) }) }];
}

export class Traces {
  readonly #table: Table;
  readonly #now: () => number;

  constructor(table: Table, now: () => number) {
    this.#table = table;
    this.#now = now;
  }

  /** Writing the same events again changes nothing. */
  async add(state: CallState, events: readonly CallEvent[], days: number): Promise<void> {
    const { id, sessionId, application, flowHash, startedAt, telephony, ending } = state;
    const { ani, dnis } = telephony;
    const outcome = { how: ending?.how, result: ending?.result, endedAt: ending?.at };
    const summary = {
      format: FORMAT,
      id,
      sessionId,
      application,
      flowHash,
      ani,
      dnis,
      startedAt,
      ...outcome,
    };
    const expires = expiry(startedAt, days);
    const listed = state.finished || events[0]?.number === 1 ? listKeys(summary) : [];
    // A delayed write must not list an ended call as open.
    const when = state.finished ? undefined : "attribute_not_exists(#pk)";
    await Promise.all([
      ...partsOf(summary, events).map(({ first, bytes }) =>
        this.#table.update(
          { pk: eventsPartition(sessionId), sk: `${timelineKey(state)}#${String(first).padStart(9, "0")}` },
          { set: { bytes, expires } },
        ),
      ),
      ...listed.map((key) => this.#table.update(key, { set: { bytes: compress(summary), expires }, when })),
      ...gatewayKeys(summary, events).map((key) =>
        this.#table.update(key, { set: { bytes: compress({ format: FORMAT, sessionId }), expires } }),
      ),
    ]);
  }

  #all<Value>(partition: string, prefix?: string): Promise<Value[]> {
    const limit = Number.POSITIVE_INFINITY;
    return search(this.#table, [partition], { prefix, limit, now: this.#now(), pick: read<Value> });
  }

  /**
   * Every visit of a phone call, in order.
   * @param id the session id of any of them, or the gateway's `callid`, under which ICM may have run several applications.
   */
  async get(id: string): Promise<Trace[]> {
    const own = await this.#all<Trace>(eventsPartition(id));
    if (own.length > 0 || id.length > LONGEST_CALL_ID) return joined(own);
    const listed = await this.#all<{ sessionId: string }>(gatewayList(id));
    const partitions = new Set(listed.map(({ sessionId }) => eventsPartition(sessionId)));
    return joined((await Promise.all([...partitions].map((pk) => this.#all<Trace>(pk)))).flat());
  }

  /** One visit. It has no events if its trace is gone. */
  async withEvents(call: TraceSummary): Promise<Trace> {
    const [trace] = joined(await this.#all<Trace>(eventsPartition(call.sessionId), `${timelineKey(call)}#`));
    return trace ?? { ...call, events: [] };
  }

  /** The application's calls that began between two instants, one shard after the other, with the share that is behind. */
  async *each(
    application: string,
    { from, to }: { from?: number; to?: number },
    [firstShard, lastKey]: ListPlace = [0, ""],
  ): AsyncGenerator<{ call: TraceSummary; place: ListPlace; share: number }> {
    const shards = shardsOf(listOf("application", application));
    const [earliest, latest] = between(from, to) as [string, string];
    for (const [shard, partition] of [...shards.entries()].slice(firstShard)) {
      const resumed = shard === firstShard && lastKey !== "";
      const range = { between: [resumed ? lastKey : earliest, latest] as const, pageSize: 500 };
      for await (const item of this.#table.query(partition, range)) {
        if ((resumed && item.sk === lastKey) || Number(item.expires) * 1000 <= this.#now()) continue;
        yield { call: read(item), place: [shard, String(item.sk)], share: shard / shards.length };
      }
    }
  }

  /** Newest first. It needs a number or an application. */
  async list({ application, ani, outcome, before, limit = 50 }: TraceSearch): Promise<TraceSummary[]> {
    if (ani === undefined && application === undefined) throw new Error("name an application or a number");
    const partitions =
      ani === undefined ? shardsOf(listOf("application", application ?? "")) : [listOf("ani", ani)];
    return search(this.#table, partitions, {
      between: between(0, before && before - 1),
      descending: true,
      limit,
      now: this.#now(),
      pick(item) {
        const call = read<TraceSummary>(item);
        const ended =
          outcome === undefined || [call.result, call.how, call.how?.split(":")[0]].includes(outcome);
        return ended && (application ?? call.application) === call.application ? call : undefined;
      },
    });
  }

  /** Deletes every visit of the phone call, as an invoked application's may hold the same caller's data. */
  async forget(call: Identity): Promise<void> {
    const pk = eventsPartition(call.sessionId);
    for await (const item of this.#table.query(pk)) {
      const visit = read<Trace>(item);
      const keys = [...gatewayKeys(visit, visit.events), ...(visit.id === call.id ? [] : listKeys(visit))];
      await Promise.all(keys.map((key) => this.#table.delete(key)));
      await this.#table.delete({ pk, sk: String(item.sk) });
    }
    for (const key of listKeys(call)) await this.#table.delete(key);
  }

  async forgetNumber(ani: string): Promise<number> {
    let count = 0;
    for await (const item of this.#table.query(listOf("ani", ani))) {
      await this.forget(read<TraceSummary>(item));
      count++;
    }
    return count;
  }
}
