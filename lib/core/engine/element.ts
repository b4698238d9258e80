// Runs a node, and resumes the node that was waiting for the browser.

import type { Context, ElementCall } from "../flow/components/session-api.ts";
import {
  type ElementConfig,
  type ElementNode,
  EMPTY_CONFIG,
  isFromData,
  type LocalHotlink,
  type Source,
} from "../flow/graph.ts";
import { storable } from "../flow/json.ts";
import { firstMatch } from "../flow/rules.ts";
import type { Call } from "./call.ts";
import { componentFor, invoke } from "./invoke.ts";
import { withConversions } from "./pages/conversions.ts";
import { waitingDialog } from "./pages/hold.ts";
import { resolvedSource } from "./resolved-source.ts";
import type { Running } from "./state.ts";
import { callSubflow, returnFromSubflow } from "./subflows.ts";
import { evaluate } from "./terms.ts";
import { loadUserTerms, withPinsChecked } from "./user-terms.ts";
import {
  applyEntries,
  configOf,
  contextOf,
  type Stop,
  type Submitted,
  stepOf,
  takeExit,
  withClassFound,
} from "./visit.ts";
import { answerVoice, showPage } from "./voice-element.ts";
import { collectSlow, slowAudio } from "./work/slow.ts";

const reachesBackend = (source: Source, { backend }: { backend?: boolean }): boolean =>
  backend ?? (typeof source === "object" && "uri" in source);

/** Runs an action's or a decision's code, here or in the worker, and gives its exit. */
export async function runCode(call: Call, node: ElementNode): Promise<unknown> {
  const step = stepOf(call, node.name, "run");
  if (node.kind !== "action" && node.kind !== "decision")
    throw new Error("it is neither an action nor a decision");
  const component = componentFor(call, node.kind, node.component);
  const run = async (base: Context<ElementCall>): Promise<unknown> => {
    const context = contextOf(call, node, component, base);
    if (component.role === "decision") return component.decide(context);
    await component.run(context);
    return "done";
  };
  // Work that was handed to the worker is recorded when its result is taken in.
  const isRecorded =
    !call.state.running?.work &&
    (reachesBackend(node.component, component) || slowAudio(call, node) !== undefined);
  return invoke(call, step, run, isRecorded);
}

async function afterCode(call: Call, node: ElementNode, exit: unknown): Promise<Stop> {
  // The element's code may have set or changed the user, so user terms are loaded again.
  if (configOf(call, node).after) await loadUserTerms(call, node);
  return takeExit(call, node, exit);
}

/**
 * Merges a dynamic configuration's hotlinks into the flow's. The flow's hotlinks stay, because they may be exits, but
 * their keys and words can change.
 */
function hotlinksOf(
  call: Call,
  { hotlinks: wired = [] }: ElementConfig,
  given: readonly LocalHotlink[] = [],
): LocalHotlink[] {
  const added = given.filter(({ name }) => !wired.some((link) => link.name === name));
  for (const { name } of added.filter(({ event }) => !event))
    call.emit({
      type: "warning",
      message: `the hotlink "${name}" is left out: it throws no event, and the flow has no exit for it`,
    });
  return [
    ...wired.map((link) => {
      const changed = given.find(({ name }) => name === link.name);
      return changed ? { ...changed, event: changed.event ?? link.event } : link;
    }),
    ...added.filter(({ event }) => event),
  ];
}

async function configure(call: Call, node: ElementNode): Promise<void> {
  if (!("dynamic" in node) || !node.dynamic) return;
  const configurer = componentFor(call, "config", node.dynamic.source);
  const base = node.dynamic.base ? structuredClone(node.config) : undefined;
  const source = resolvedSource(call, node.kind, node.component);
  const elementClass =
    call.registry.find(node.kind, source)?.javaClass ?? (typeof source === "string" ? source : undefined);
  const config = await invoke(
    call,
    stepOf(call, node.name, "configure"),
    (context) => configurer.configure({ ...context, base, elementClass }),
    reachesBackend(node.dynamic.source, configurer),
  );
  (call.state.running as Running).config = storable("its configuration", {
    ...config,
    hotlinks: hotlinksOf(call, node.config, config.hotlinks),
  });
  await loadUserTerms(call, node);
}

/**
 * Resolves a class name that comes from data. It runs after the element's entry data is set, which may hold that
 * name.
 */
function findClass(call: Call, node: ElementNode): ElementNode {
  if (!("component" in node) || !isFromData(node.component)) return node;
  const source = resolvedSource(call, node.kind, node.component);
  if (typeof source === "string") (call.state.running as Running).className = source;
  return withClassFound(call, node);
}

export async function runElement(call: Call, entered: ElementNode): Promise<Stop> {
  call.enter(entered.name);
  await loadUserTerms(call, entered);
  await configure(call, entered);
  applyEntries(call, entered.name, configOf(call, entered).before);
  const node = findClass(call, entered);
  switch (node.kind) {
    case "voice":
      return showPage(call, node, componentFor(call, "voice", node.component));
    case "action":
    case "decision": {
      const audio = slowAudio(call, node);
      if (!audio || call.state.ending) return afterCode(call, node, await runCode(call, node));
      (call.state.running as Running).work = call.offload();
      return { dialog: await withConversions(call, waitingDialog(call, audio)), config: EMPTY_CONFIG };
    }
    case "rules": {
      const exit =
        firstMatch(await withPinsChecked(call, node.rules), (text) => evaluate(call, text)) ?? node.otherwise;
      if (exit === undefined) throw new Error("no rule holds, and the decision has no default exit");
      return takeExit(call, node, exit);
    }
    case "flag":
      call.flag(node.name);
      return takeExit(call, node, "done");
    case "subflowCall":
      return callSubflow(call, node);
    case "subflowStart":
      return takeExit(call, node, "next");
    case "subflowReturn":
      return returnFromSubflow(call, node);
    case "unsupported":
      throw new Error(`Offhook cannot run ${node.what}`);
  }
}

export async function answerElement(call: Call, node: ElementNode, submitted: Submitted): Promise<Stop> {
  const running = call.state.running as Running;
  if (running.work) {
    const audio = slowAudio(call, node) ?? [];
    const effects = await collectSlow(call, running.work, audio.length > 0);
    return effects
      ? afterCode(call, node, effects.exit)
      : { dialog: await withConversions(call, waitingDialog(call, audio)), config: EMPTY_CONFIG };
  }
  return answerVoice(call, node, submitted);
}
