// Java loggers and the error class. They are shown a call, and nothing that they do to it is kept.
import type { CallEvent } from "../../core/flow/components/events.ts";
import type { ErrorNotification, Logger } from "../../core/flow/components/logger.ts";
import type { LoggerCall } from "../../core/flow/components/session-api.ts";
import { asText } from "../../core/flow/json.ts";
import type { JavaFailure, JavaReply, JavaRequest } from "./protocol.ts";
import { exchange, resultOf, type Target } from "./run.ts";
import { callDetails } from "./snapshot.ts";

/** A little under the time that the host gives a logger, so that a failure can say where the code was stuck. */
const TIME_LIMIT_MS = 9000;

/** What Logging.java answers. */
interface Delivered {
  /** The types of event that the logger listens for. */
  wanted?: readonly string[];
  scratch?: JavaReply["session"];
  /** What each file in the logger's folder has gained. */
  written: Readonly<Record<string, string>>;
  failure?: JavaFailure;
}

/** Each event carries the element data that differs from the event before, with null for an element that has none. */
function withChangedData(events: readonly CallEvent[], call: LoggerCall): object[] {
  let before = new Map<string, string>();
  return events.map((event) => {
    const data = call.elementDataAt(event);
    const after = new Map(Object.entries(data).map(([element, values]) => [element, JSON.stringify(values)]));
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (element) => before.get(element) !== after.get(element),
    );
    before = after;
    return { ...event, changedData: Object.fromEntries(changed.map((name) => [name, data[name] ?? null])) };
  });
}

export const javaLogger =
  (target: Target): Logger["initialize"] =>
  async ({ name, config, env, timeZone, write }) => {
    async function send(
      input: object,
      signal: AbortSignal,
      details: Partial<JavaRequest> = {},
      scratch?: LoggerCall["scratch"],
    ): Promise<Delivered> {
      const instance = { name, config: config === undefined ? undefined : asText(config) };
      const request = { timeZone, timeoutMs: TIME_LIMIT_MS, ...details, input: { ...instance, ...input } };
      const reply = await exchange(target, { env, signal }, request);
      const delivered = (reply.result ?? { written: {} }) as Delivered;
      for (const [file, text] of Object.entries(delivered.written)) await write(file, text);
      for (const removed of delivered.scratch?.removed ?? []) scratch?.delete(removed);
      for (const [key, value] of Object.entries(delivered.scratch?.set ?? {})) scratch?.set(key, value);
      return resultOf({ result: delivered, error: reply.error ?? delivered.failure });
    }

    let { wanted = [] } = await send({}, AbortSignal.timeout(2 * TIME_LIMIT_MS));
    const isWanted = ({ type }: { type: string }): boolean => wanted.includes(type);
    return {
      async log(events, call, signal) {
        if (!events.some(isWanted)) return;
        const details = callDetails(call);
        details.call.elementData = {};
        const input = { events: withChangedData(events.filter(isWanted), call), scratch: call.scratch.all() };
        wanted = (await send(input, signal, details, call.scratch)).wanted ?? wanted;
      },
      async admin(event, signal) {
        const errors = event.errors.map((message) => ({ ...event, type: "adminError", message }));
        const events = [{ ...event, type: "admin" }, ...errors].filter(isWanted);
        if (events.length > 0) await send({ events }, signal);
      },
      destroy: () => send({ destroy: true }, AbortSignal.timeout(TIME_LIMIT_MS)),
    };
  };

export const javaErrorNotification =
  (target: Target): ErrorNotification["notify"] =>
  async (context) =>
    resultOf(await exchange(target, context, { ...callDetails(context.call), timeoutMs: TIME_LIMIT_MS }));
