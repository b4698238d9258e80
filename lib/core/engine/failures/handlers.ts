// Finds the handler for an error or event: the element's first, then each subflow's start and caller, then the
// call's.
import { elementNamed, type Handler, type Target } from "../../flow/graph.ts";
import { caughtBy } from "../../flow/hotevents.ts";
import { own } from "../../flow/record.ts";
import type { Call } from "../call.ts";

export interface ReachableHandler {
  handler: Handler;
  target: Target;
  /** The frame that the target is in. */
  depth: number;
}

export function handlersInReach(call: Call): ReachableHandler[] {
  const { frames, running } = call.state;
  const inFrames = frames.map((frame, depth) => {
    const graph = call.graphOf(frame);
    const names = [frames[depth + 1]?.caller ?? running?.name, depth > 0 ? graph.start : undefined];
    return names.flatMap((name) => {
      const node = typeof name === "string" ? elementNamed(graph, name) : undefined;
      return (node?.config.handlers ?? []).flatMap((handler) => {
        const target = own(node?.exits, handler.exit);
        return target === undefined ? [] : [{ handler, target, depth }];
      });
    });
  });
  return [
    ...inFrames.reverse().flat(),
    ...call.flow.handlers.map((handler) => ({ handler, target: handler.target, depth: 0 })),
  ];
}

const ANY_ERROR = /^(?:\*|(?:[\w.]+\.)?(?:Exception|Throwable|AudiumException))$/;

export const takesEvent = ({ on, names }: Handler, event: string): boolean =>
  on === "event" &&
  names.some((name) => name === "*" || `${event}.`.startsWith(`${name.replace(/\.$/, "")}.`));

export function takesError({ on, names }: Handler, error: unknown): boolean {
  // A Java exception lists the classes that it extends, and a handler may leave out their packages.
  const { name, code, ancestors } = Object(error) as { name?: unknown; code?: unknown; ancestors?: unknown };
  const classes = Array.isArray(ancestors) ? ancestors.map((ancestor) => `.${ancestor}`) : [];
  const matches = (wanted: string): boolean =>
    ANY_ERROR.test(wanted) ||
    classes.some((className) => className.endsWith(`.${wanted}`)) ||
    [wanted, wanted.split(".").at(-1)].some((form) => form === name || form === code);
  return on === "error" && names.some(matches);
}

const namesHangUp = (names: readonly string[]): boolean =>
  names.some((name) => /^(?:connection|telephone)\.disconnect(?:\.hangup)?\.?$/.test(name));

/** Where the flow goes on after a hang-up. Only a handler or hotevent that names the event takes it. */
export function hangUpDestination(
  call: Call,
): (Pick<ReachableHandler, "target" | "depth"> & { exit?: string; hotevent?: string }) | undefined {
  const reach = handlersInReach(call).find(
    ({ handler }) => handler.on === "event" && namesHangUp(handler.names),
  );
  if (reach) return { ...reach, exit: reach.handler.exit };
  const { name, target } =
    call.flow.hotevents.find((hotevent) => namesHangUp(caughtBy(hotevent, call.registry) ?? [])) ?? {};
  return target === undefined ? undefined : { target, depth: 0, hotevent: name };
}
