// What every kind of node needs while it runs: its configuration, its context, and the taking of an exit.
import type { AnswerContext, ElementComponent, ElementContext } from "../flow/components/component.ts";
import { givenValues, templateOf, verifiedSettings } from "../flow/components/read-settings.ts";
import { SCRIPT_ENGINE } from "../flow/components/script-engine.ts";
import type { Context, ElementCall } from "../flow/components/session-api.ts";
import { type ElementConfig, type ElementNode, type Entry, elementNamed } from "../flow/graph.ts";
import { own, put } from "../flow/record.ts";
import type { Dialog } from "../vxml/page.ts";
import type { Call } from "./call.ts";
import { substituterOf } from "./pages/prompts.ts";
import { holdsSecret } from "./secrets.ts";
import { substitute } from "./terms.ts";

/** Why the flow stops for the caller. Undefined means that it goes on at `state.next`. */
export type Stop =
  | { dialog: Dialog; config: ElementConfig; last?: boolean }
  | { returns: Readonly<Record<string, string>> }
  | undefined;

export type Submitted = Pick<AnswerContext, "input" | "uploads">;

export function nodeNamed(call: Call, name: string): ElementNode {
  const node = elementNamed(call.graphOf(call.frame), name);
  if (!node) throw new Error(`the flow has no element "${name}"`);
  return withClassFound(call, node);
}

/**
 * If the node is the running element and data named its class, returns it with that class. Any other node is
 * unchanged.
 */
export function withClassFound({ state: { running } }: Call, node: ElementNode): ElementNode {
  const component = running?.name === node.name ? running.className : undefined;
  return component !== undefined && "component" in node ? { ...node, component } : node;
}

/** An element's name with the subflow calls that led to it, so that each call of a subflow has its own places. */
export const placeOf = (call: Call, name: string): string =>
  JSON.stringify([...call.state.frames.slice(1).map(({ caller }) => caller), name]);

export const configOf = (call: Call, node: ElementNode): ElementConfig =>
  call.state.running?.config ?? node.config;

/** Identifies one run of code within the call. Every attempt at that run gets the same step. */
export function stepOf({ state }: Call, name: string, part: string): string {
  // A retry can move once-per-visit code into another turn, so its step leaves the turn out. Calls stored without a
  // version have already given out keys that include the turn, and keep that form.
  const oncePerVisit = (part === "run" || part === "configure") && state.version !== undefined;
  return `${oncePerVisit ? "" : `${state.turn}:`}${encodeURIComponent(name)}:${own(state.visits, name)?.count}:${part}`;
}

export function applyEntries(call: Call, element: string, entries: readonly Entry[] = []): void {
  for (const entry of entries) {
    const reads = call.secretReads;
    const value = substitute(call, entry.value);
    // A short secret cannot be masked inside other text, so the whole text becomes a secret.
    if (call.secretReads > reads && !holdsSecret(value, call.state.secrets)) call.keepSecret(value);
    if (entry.kind === "warning") call.emit({ type: "warning", message: value });
    else if (entry.kind === "element") call.setData(element, entry.name, value, entry);
    else if (entry.kind === "log") call.emit({ type: "custom", name: entry.name, value });
    else put(call.state.session, entry.name, value);
  }
}

export function takeExit(call: Call, node: ElementNode, exit: unknown): undefined {
  const target = typeof exit === "string" ? own(node.exits, exit) : undefined;
  if (target === undefined) {
    throw new Error(
      `it gave the exit ${JSON.stringify(exit)}, but its exits are ${Object.keys(node.exits).join(", ")}`,
    );
  }
  const due = configOf(call, node).after?.filter(
    (entry) => !("exits" in entry) || entry.exits?.includes(exit as string) !== false,
  );
  applyEntries(call, node.name, due);
  call.leave(exit as string);
  call.state.next = target;
  return undefined;
}

export function contextOf(
  call: Call,
  node: ElementNode,
  component: ElementComponent,
  base: Context<ElementCall>,
  config = configOf(call, node),
): ElementContext {
  const substituter = substituterOf(call);
  const declared = component.settings ?? {};
  const settings = verifiedSettings(declared, config, substituter);
  const fault = component.validate?.(settings);
  if (fault) throw new Error(fault);
  const otherSettings = Object.keys(config.settings)
    .filter((name) => !Object.hasOwn(declared, name))
    .flatMap((name) =>
      givenValues(config, name).map((text): ElementContext["otherSettings"][number] => [
        name,
        () => templateOf(text, substituter),
      ]),
    );
  return {
    ...base,
    settings,
    otherSettings,
    scriptEngine: call.registry.find("scriptEngine", SCRIPT_ENGINE),
  };
}
