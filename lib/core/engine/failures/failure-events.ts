// A failed subdialog returns an error event to whatever invoked it, so that ICM can still route the caller.
import type { Registry } from "../../flow/components/registry.ts";
import { type Flow, nodesOf } from "../../flow/graph.ts";
import type { Call } from "../call.ts";

/** One event for each cause that ICM tells apart. */
export const FAILURE_EVENTS = {
  error: "error.application",
  suspended: "error.noresource.suspended",
  unknownApplication: "error.noresource.application",
  /** The key is wrong, or the address is not allowed. */
  refused: "error.noauthorization",
  /** The store cannot be reached, the call is unknown, or the application is at its cap. */
  unavailable: "error.noresource.server",
} as const;

export type FailureCause = keyof typeof FAILURE_EVENTS;

export const isFailureEvent = (event: string): boolean =>
  Object.values<string>(FAILURE_EVENTS).includes(event);

const SUBDIALOG_ELEMENT = /^(?:CVP )?Subdialog (?:Start|Return)$/;
const builtAsSubdialog = new WeakMap<Flow, boolean>();

/**
 * Applications for ICM often leave their `subdialog` setting off, so a Subdialog Start or Return element counts too.
 */
export function isSubdialog({ flow, registry, state }: Call): boolean {
  return (
    Boolean(flow.settings.subdialog || state.parent || state.inSubdialog) ||
    isBuiltAsSubdialog(flow, registry)
  );
}

export function isBuiltAsSubdialog(flow: Flow, registry: Registry): boolean {
  const built =
    builtAsSubdialog.get(flow) ??
    nodesOf(flow).some(
      (node) =>
        node.kind === "voice" &&
        typeof node.component === "string" &&
        SUBDIALOG_ELEMENT.test(registry.find("voice", node.component)?.name ?? ""),
    );
  builtAsSubdialog.set(flow, built);
  return built;
}
