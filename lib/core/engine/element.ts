// Entering a node, and going on with the one that was waiting.

import { type ElementNode, EMPTY_CONFIG } from "../flow/graph.ts";
import { storable } from "../flow/json.ts";
import { firstMatch } from "../flow/rules.ts";
import type { Call } from "./call.ts";
import { componentFor, invoke } from "./invoke.ts";
import { waitingDialog } from "./pages/hold.ts";
import type { Running } from "./state.ts";
import { callSubflow, returnFromSubflow } from "./subflows.ts";
import { evaluate } from "./terms.ts";
import { loadUserTerms, withPinsChecked } from "./user-terms.ts";
import { apply, configOf, contextOf, type Stop, type Submitted, stepOf, takeExit } from "./visit.ts";
import { answerVoice, showPage } from "./voice-element.ts";
import { collectSlow, slowAudio } from "./work/slow.ts";

/** Runs an action's or a decision's code, here or in the worker, and gives its exit. */
export async function runCode(call: Call, node: ElementNode): Promise<unknown> {
  const step = stepOf(call, node.name, "run");
  if (node.kind === "decision") {
    const component = componentFor(call, "decision", node.component);
    return invoke(call, step, (base) => component.decide(contextOf(call, node, component, base)));
  }
  if (node.kind !== "action") throw new Error("it is neither an action nor a decision");
  const component = componentFor(call, "action", node.component);
  await invoke(call, step, (base) => component.run(contextOf(call, node, component, base)));
  return "done";
}

async function afterCode(call: Call, node: ElementNode, exit: unknown): Promise<Stop> {
  // The code may have named or changed the user.
  if (configOf(call, node).after) await loadUserTerms(call, node);
  return takeExit(call, node, exit);
}

export async function runElement(call: Call, node: ElementNode): Promise<Stop> {
  call.enter(node.name);
  await loadUserTerms(call, node);
  if ("dynamic" in node && node.dynamic) {
    const configurer = componentFor(call, "config", node.dynamic.source);
    const base = node.dynamic.base ? structuredClone(node.config) : undefined;
    const config = await invoke(call, stepOf(call, node.name, "configure"), (context) =>
      configurer.configure({ ...context, base }),
    );
    // A hotlink that throws no event is an exit, and exits belong to the flow.
    const { hotlinks: wired = [] } = node.config;
    const added = config.hotlinks?.filter(
      ({ name, event }) => event && !wired.some((link) => link.name === name),
    );
    (call.state.running as Running).config = storable("its configuration", {
      ...config,
      hotlinks: [...wired, ...(added ?? [])],
    });
    await loadUserTerms(call, node);
  }
  apply(call, node.name, configOf(call, node).before);
  switch (node.kind) {
    case "voice":
      return showPage(call, node, componentFor(call, "voice", node.component));
    case "action":
    case "decision": {
      const audio = slowAudio(call, node);
      if (!audio || call.state.ending) return afterCode(call, node, await runCode(call, node));
      (call.state.running as Running).work = call.offload();
      return { dialog: waitingDialog(call, audio), config: EMPTY_CONFIG };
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
      : { dialog: waitingDialog(call, audio), config: EMPTY_CONFIG };
  }
  return answerVoice(call, node, submitted);
}
