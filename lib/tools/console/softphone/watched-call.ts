// The server's side of a softphone call, read from the store after each of its requests.

import { idOf } from "../../../aws/store/calls.ts";
import type { Trace } from "../../../aws/store/traces.ts";
import { asksSecurely } from "../../../core/engine/requests.ts";
import { withoutSecrets } from "../../../core/engine/secrets.ts";
import type { CallState } from "../../../core/engine/state.ts";
import { type ErrorEvent, isError } from "../../../core/flow/components/events.ts";
import { asText, type Json } from "../../../core/flow/json.ts";
import { own } from "../../../core/flow/record.ts";
import type { Stack } from "../../stack/index.ts";
import { onOpened } from "../../staging/opened-calls.ts";
import type { Section } from "../protocol.ts";

const TOKEN = /Server\?call=([\w-]+)/;

const rowsOf = (data: Readonly<Record<string, Json>>): Section["rows"] =>
  Object.entries(data).map(([name, value]) => ({ name, value: asText(value) }));

function dataOf({ session, frames, elementData }: CallState): Section[] {
  const made = Object.values(elementData).flatMap((inFlow) =>
    Object.entries(inFlow).flatMap(([element, data]) =>
      Object.entries(data)
        .filter(([name]) => !/^nbest|confidence$/i.test(name))
        .map(([name, { value }]) => ({ name: `${element}.${name}`, value })),
    ),
  );
  return [
    { title: "Session data", rows: rowsOf(session) },
    { title: "Local variables", rows: rowsOf(frames.at(-1)?.locals ?? {}) },
    { title: "Element data", rows: made },
  ].filter(({ rows }) => rows.length > 0);
}

export class WatchedCall {
  /** Of the visit that made the last page. */
  sessionId: string | undefined;
  language: string | undefined;
  data: Section[] = [];
  /** Without its secrets. */
  session: CallState["session"] = {};
  secrets: readonly string[] = [];
  /** Changes whenever another element begins to run, or the same one begins again. */
  run = "";
  /** The running element keeps its input out of logs. */
  secure = false;
  /** The last page was made from a secret, so its prompts may give one away. */
  revealing = false;
  readonly #stack: Stack;
  readonly #errorsSeen = new Set<string>();
  readonly #visits = new Map<string, Trace>();

  constructor(stack: Stack) {
    this.#stack = stack;
    // A call of one page can be cleared away before its record is first read.
    onOpened(stack.host, ({ state }) => {
      this.sessionId ??= state.sessionId;
    });
  }

  get visits(): Trace[] {
    return [...this.#visits.values()];
  }

  /** Whether `newErrors` has ever found one. */
  get failed(): boolean {
    return this.#errorsSeen.size > 0;
  }

  /** The errors that no handler took, each given once. */
  *newErrors(): Generator<ErrorEvent> {
    for (const { id, events } of this.visits) {
      for (const error of events.filter(isError)) {
        const key = `${id} ${error.number}`;
        if (error.handled || this.#errorsSeen.has(key)) continue;
        this.#errorsSeen.add(key);
        yield error;
      }
    }
  }

  /** Takes note of a page that the phone was sent. */
  async saw(page: string): Promise<void> {
    const { host } = this.#stack;
    const token = TOKEN.exec(page)?.[1];
    if (token === undefined) return;
    const state = (await host.calls.get(idOf(token)))?.state();
    if (!state) {
      // The worker was quicker and has cleared the record away, so nothing says that the page is harmless.
      this.revealing = this.secrets.length > 0 || this.secure;
      return;
    }
    const { id, sessionId, application, flowHash, telephony, startedAt, events } = state;
    const request = events.findLast((event) => event.type === "request");
    // A trace keeps a page's text unless the page was made from a secret.
    this.revealing = state.secrets.length > 0 && !request?.page.startsWith("<");
    const call = await host.open(state, () => 0);
    this.secure = asksSecurely(call);
    this.language = call.settings.language;
    this.run = JSON.stringify([id, state.running?.name, own(state.visits, state.running?.name ?? "")?.count]);
    this.secrets = state.secrets;
    const shown = withoutSecrets(state);
    this.data = dataOf(shown);
    this.session = shown.session;
    this.sessionId = sessionId;
    await this.#readTraces();
    const { ani, dnis } = telephony;
    this.#merge({ id, sessionId, application, flowHash, ani, dnis, startedAt, events });
  }

  /** Waits for the end of the call to reach its trace. */
  async finish(): Promise<void> {
    await this.#stack.settle();
    await this.#readTraces();
  }

  async #readTraces(): Promise<void> {
    if (this.sessionId === undefined) return;
    for (const trace of await this.#stack.admin("trace", { sessionId: this.sessionId })) this.#merge(trace);
  }

  /** Events leave the record before they reach the trace, so neither alone has them all. */
  #merge(visit: Trace): void {
    const known = this.#visits.get(visit.id);
    const events = new Map([...(known?.events ?? []), ...visit.events].map((event) => [event.number, event]));
    this.#visits.set(visit.id, {
      ...known,
      ...visit,
      events: [...events.values()].sort((one, other) => one.number - other.number),
    });
  }
}
