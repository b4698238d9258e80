// A first request has no call token, so a repeat of it is recognised by the gateway's own call id.

import type { CallState } from "../../core/engine/state.ts";
import { type Calls, idOf, newToken } from "./calls.ts";
import { seal, shortDigest, unseal } from "./packing.ts";
import { expiry, type Key, type Table } from "./table.ts";

/** Long enough for a gateway that tries three times, with a fetch timeout of 30 seconds. */
export const REPEAT_WINDOW_MS = 120_000;
/**
 * ICM may run an application twice in one phone call, so soon after a call has ended, the same request starts a new
 * one.
 */
const ENDED_WINDOW_MS = 1000;

export const startIdOf = (request: string): string => shortDigest("start", request);

const keyOf = (startId: string): Key => ({ pk: `start#${startId}`, sk: "start" });

/**
 * Deletes the record of a call's first request. A trace shows enough of that request to decrypt the token, and with
 * it the last page. The record can stay if the last page was the first, which holds no secret.
 */
export async function forgetStart(table: Table, { startId, id, turn }: CallState): Promise<void> {
  if (startId !== undefined && turn > 1)
    await table.delete(keyOf(startId), { when: "#id = :id", values: { id } });
}

/** Returns the token of the call that this same request already began, or else a new token. */
export async function tokenForStart(
  table: Table,
  calls: Calls,
  request: string,
  now: number,
): Promise<string> {
  const key = keyOf(startIdOf(request));
  const token = newToken();
  const set = { token: seal(token, request), id: idOf(token), at: now, expires: expiry(now, 1) };
  let when = "attribute_not_exists(#pk)";
  let values = {};
  while (!(await table.update(key, { set, when, values }))) {
    const earlier = await table.get(key);
    const call = earlier && (await calls.get(String(earlier.id)));
    const movedOn =
      call && (call.turn > 1 || (call.status !== "open" && now - call.answeredAt > ENDED_WINDOW_MS));
    if (earlier && !movedOn && now - Number(earlier.at) < REPEAT_WINDOW_MS)
      return unseal(earlier.token as Uint8Array, request);
    [when, values] = ["attribute_not_exists(#pk) OR #id = :seen", { seen: earlier?.id ?? "" }];
  }
  return token;
}
