// The call as one logger instance sees it.
import type { Call } from "../../core/engine/call.ts";
import { elementDataAt } from "../../core/engine/past-data.ts";
import { readOnlyApi } from "../../core/engine/session-api.ts";
import type { Data, LoggerCall } from "../../core/flow/components/session-api.ts";
import { type Json, storable } from "../../core/flow/json.ts";
import { own, put } from "../../core/flow/record.ts";
import type { LoggerScratch } from "../store/deliveries.ts";

/** The limit for all of a call's loggers together, because one DynamoDB item holds their scratch data. */
const SCRATCH_BYTES = 300_000;

/** @param signal once aborted, writes are refused: the delivery is over. */
function scratchOf(all: LoggerScratch, instance: string, signal: AbortSignal): Data {
  const values = (): Record<string, Json> => own(all, instance) ?? {};
  return {
    get: <Value extends Json>(name: string) => structuredClone(own(values(), name)) as Value | undefined,
    all: () => structuredClone(values()),
    set(name, value) {
      const next = { ...values(), [name]: storable(`scratch data "${name}"`, value) };
      const size = Buffer.byteLength(JSON.stringify({ ...all, [instance]: next }));
      if (size > SCRATCH_BYTES)
        throw new Error(
          `with "${name}", the loggers' scratch data would take ${size} bytes, and the limit is ${SCRATCH_BYTES}`,
        );
      if (!signal.aborted) put(all, instance, next);
    },
    delete(name) {
      if (!signal.aborted) delete values()[name];
    },
  };
}

export const loggerCall = (
  call: Call,
  scratch: LoggerScratch,
  instance: string,
  signal: AbortSignal,
): LoggerCall =>
  Object.assign(readOnlyApi(call), {
    scratch: scratchOf(scratch, instance, signal),
    elementDataAt: ({ number }: { number: number }) => elementDataAt(call.state, number),
  });
