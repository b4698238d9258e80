// What a call's first request says about it.
import { HINTS } from "../../core/engine/pages/browser.ts";
import type { Arrival } from "../../core/engine/state.ts";
import { KEY_PARAMETER } from "./access.ts";
import type { Pairs } from "./request.ts";

export type Start = Omit<Arrival, "id" | "flowHash"> & { parameters: Pairs };

const TELEPHONY = {
  ani: ["_ani", "session.connection.remote.uri"],
  dnis: ["_dnis", "session.connection.local.uri"],
  uui: ["_uui", "session.connection.aai"],
  iidigits: ["_iidigits"],
};

/** Numbers go into the keys of history and traces, and a DynamoDB key holds 2,048 bytes. */
const MAX_NUMBER_BYTES = 1500;

/**
 * Request parameters that do not become session data. Under ICM, CVP keeps `_ani` and `_dnis` as data and logs them.
 */
const NOT_DATA = new Set([
  "application",
  "audium_caller",
  "audium_turn",
  ...Object.values(HINTS),
  KEY_PARAMETER,
  ...Object.values(TELEPHONY)
    .flat()
    .filter((name) => name !== "_ani" && name !== "_dnis"),
]);

export function startOf(application: string, pairs: Pairs): Start {
  const given = new Map(pairs);
  const first = (names: readonly string[]): string =>
    names.map((name) => given.get(name)).find(Boolean) ?? "NA";
  const number = (names: readonly string[]): string => {
    const value = first(names);
    if (Buffer.byteLength(JSON.stringify(value)) <= MAX_NUMBER_BYTES) return value;
    throw new Error(`the parameter ${names[0]} is longer than ${MAX_NUMBER_BYTES} bytes`);
  };
  const parameters = pairs.filter(([name]) => !NOT_DATA.has(name));
  return {
    application,
    telephony: {
      ani: number(TELEPHONY.ani),
      dnis: number(TELEPHONY.dnis),
      uui: first(TELEPHONY.uui),
      iidigits: first(TELEPHONY.iidigits),
    },
    session: Object.fromEntries(parameters),
    parameters,
  };
}
