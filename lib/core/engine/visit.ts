// What a visit to any kind of node needs: its configuration, its context, and the way out.
import type { AnswerContext, ElementComponent, ElementContext } from "../flow/components/component.ts";
import { givenValues, readSettings, templateOf, verifySettings } from "../flow/components/read-settings.ts";
import { SCRIPT_ENGINE } from "../flow/components/script-engine.ts";
import type { Context, ElementCall } from "../flow/components/session-api.ts";
import { type ElementConfig, type ElementNode, type Entry, elementNamed } from "../flow/graph.ts";
import { own, put } from "../flow/record.ts";
import type { Dialog } from "../vxml/page.ts";
import type { Call } from "./call.ts";
import { substituterOf } from "./pages/prompts.ts";
import { holdsSecret } from "./secrets.ts";
import { substitute } from "./terms.ts";

/** What stops the flow for the caller. Nothing means that it goes on at `state.next`. */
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

/** The running element, with the class that data named for it. Any other node is left as it is. */
export function withClassFound({ state: { running } }: Call, node: ElementNode): ElementNode {
  const component = running?.name === node.name ? running.className : undefined;
  return component !== undefined && "component" in node ? { ...node, component } : node;
}

/** Tells the same element apart in different calls of a subflow. */
export const placeOf = (call: Call, name: string): string =>
  JSON.stringify([...call.state.frames.slice(1).map(({ caller }) => caller), name]);

export const configOf = (call: Call, node: ElementNode): ElementConfig =>
  call.state.running?.config ?? node.config;

/** Tells one piece of work from any other in the call, and is the same on every attempt at it. */
export function stepOf({ state }: Call, name: string, part: string): string {
  // Code that runs once in a visit may fall into another turn when that turn runs again, so its step names none.
  // A call stored without a version has given out keys that do, and goes on with them.
  const oncePerVisit = (part === "run" || part === "configure") && state.version !== undefined;
  return `${oncePerVisit ? "" : `${state.turn}:`}${encodeURIComponent(name)}:${own(state.visits, name)?.count}:${part}`;
}

export function apply(call: Call, element: string, entries: readonly Entry[] = []): void {
  for (const entry of entries) {
    const reads = call.secretReads;
    const value = substitute(call, entry.value);
    // A secret too short to be found in other text takes that text with it.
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
  apply(call, node.name, due);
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
  const settings = readSettings(declared, config, substituter);
  verifySettings(declared, settings);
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
