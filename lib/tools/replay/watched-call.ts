// The Session API as the application's own code sees it in a replay.

import type { ComponentCall, Data, ElementCall } from "../../core/flow/components/session-api.ts";
import type { Json } from "../../core/flow/json.ts";
import { fieldAt, type Readable, termOfVariable } from "../../core/flow/variable.ts";
import { asLogged } from "../../cvp/logs/recording.ts";
import type { Playback } from "./playback.ts";
import { isUnknown } from "./unknown.ts";

/** It has the recorded call's identity, and stops code that reads what the log cannot give. */
export function watched<Call extends ComponentCall>(call: Call, playback: Playback): Call {
  const stop = (): never => {
    playback.stoppedBy ??= "unlogged";
    throw new Error("the log does not hold this data");
  };
  const known = <Value extends Json | undefined>(value: Value, mayBeHidden = false): Value =>
    isUnknown(value) || (value === undefined && mayBeHidden) ? stop() : value;
  const data = (scope: Data, mayBeHidden: boolean): Data => ({
    ...scope,
    get: <Value extends Json>(name: string) => known(scope.get<Value>(name), mayBeHidden),
    all: () => known(scope.all()),
  });
  const didNotRun = (element: string): boolean =>
    [...playback.played.values()].some(
      ({ recorded, reason }) => reason && recorded.element === asLogged(element),
    );
  const session = data(call.session, playback.hiddenWriters.size > 0);
  const changes: Partial<ElementCall> = {
    sessionId: playback.recording.session,
    source: playback.recording.start.get("source"),
    session,
    get<Value>(variable: Readable<Value>) {
      const { name, path } = termOfVariable(variable);
      return fieldAt(session.get(name), path) as Value | undefined;
    },
    ...("local" in call ? { local: data(call.local as Data, false) } : {}),
    elementData: (element, variable) => known(call.elementData(element, variable), didNotRun(element)),
    substitute: (text) => known(call.substitute(text)),
  };
  return new Proxy(call, {
    get(target, key) {
      // The users and their past calls are in a database that a replay does not have.
      if (key === "users") stop();
      return Reflect.get(Object.hasOwn(changes, key) ? changes : target, key);
    },
  });
}

/** Gives nothing if the code was stopped, whether it then threw or carried on. */
export async function unlessStopped<Result>(
  playback: Playback,
  work: () => Result,
): Promise<Awaited<Result> | undefined> {
  try {
    const result = await work();
    return playback.stoppedBy ? undefined : result;
  } catch (error) {
    if (playback.stoppedBy) return undefined;
    throw error;
  }
}
