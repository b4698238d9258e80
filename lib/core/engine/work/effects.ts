// The changes that code made to the worker's copy of a call, to be applied to the call itself. This is a stored
// format.
import type { CallEvent } from "../../flow/components/events.ts";
import type { Json } from "../../flow/json.ts";
import { messageOf } from "../../flow/problem.ts";
import { own, put } from "../../flow/record.ts";
import type { Call } from "../call.ts";
import { keepChange } from "../past-data.ts";
import type { CallState, DataChange } from "../state.ts";

export const EFFECTS_FORMAT = 1;

/** A name with a value was set, and a name alone was deleted. */
type Patch = [name: string, value?: unknown][];

export interface Failure {
  name?: string;
  code?: Json;
  /** The classes that a Java exception extends. */
  ancestors?: readonly string[];
  message: string;
  stack?: string;
}

export interface Effects extends Pick<CallState, "uid" | "flags" | "secrets"> {
  format: typeof EFFECTS_FORMAT;
  patches: Partial<Record<keyof ReturnType<typeof scopesOf>, Patch>>;
  events: CallEvent[];
  /** Their `from` counts from the start of the work. */
  dataChanges?: DataChange[];
  invalidated?: boolean;
  exit?: Json;
  failure?: Failure;
}

function scopesOf({ state, frame }: Pick<Call, "state" | "frame">) {
  const elements = own(state.elementData, frame.flow) ?? put(state.elementData, frame.flow, {});
  return { session: state.session, locals: frame.locals, elements, changes: state.changes };
}

const patchOf = (before: Record<string, unknown>, after: Record<string, unknown>): Patch =>
  [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .filter((name) => JSON.stringify(own(before, name)) !== JSON.stringify(own(after, name)))
    .map((name) => (Object.hasOwn(after, name) ? [name, after[name]] : [name]));

function failureOf(error: unknown): Failure {
  const { name, code, ancestors, stack } = Object(error) as Partial<Failure>;
  return { name, code, ancestors, stack, message: messageOf(error) };
}

export const failureEffects = (error: unknown): Effects => ({
  format: EFFECTS_FORMAT,
  patches: {},
  events: [],
  flags: [],
  secrets: [],
  failure: failureOf(error),
});

export async function effectsOf(call: Call, work: () => Promise<unknown>): Promise<Effects> {
  const { state } = call;
  const before = structuredClone(scopesOf(call));
  const { uid, eventCount } = state;
  state.events = [];
  state.dataChanges = [];
  const result = await work().then(
    (exit) => ({ exit: typeof exit === "string" ? exit : undefined }),
    (error) => ({ failure: failureOf(error) }),
  );
  const patches = Object.entries(scopesOf(call)).map(([scope, after]) => [
    scope,
    patchOf(before[scope as keyof typeof before], after),
  ]);
  return {
    format: EFFECTS_FORMAT,
    patches: Object.fromEntries(patches),
    uid: state.uid === uid ? undefined : state.uid,
    flags: state.flags,
    secrets: state.secrets,
    events: state.events,
    dataChanges: state.dataChanges.map((change) => ({ ...change, from: change.from - eventCount })),
    invalidated: call.invalidated,
    ...result,
  };
}

/** @param frame the frame that the code ran in. */
export function applyEffects(call: Call, effects: Effects, frame = call.frame): void {
  const { state } = call;
  for (const [scope, values] of Object.entries<Record<string, unknown>>(scopesOf({ state, frame }))) {
    for (const [name, ...value] of own(effects.patches, scope) ?? []) {
      if (value.length > 0) put(values, name, value[0]);
      else delete values[name];
    }
  }
  state.uid = effects.uid ?? state.uid;
  state.flags = [...new Set([...state.flags, ...effects.flags])];
  state.secrets = [...new Set([...state.secrets, ...effects.secrets])];
  for (const change of effects.dataChanges ?? [])
    keepChange(state, { ...change, from: change.from + state.eventCount });
  for (const event of effects.events) state.events.push({ ...event, number: ++state.eventCount });
  call.invalidated ||= effects.invalidated ?? false;
}
