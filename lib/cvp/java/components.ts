// To the engine, a Java class is one more component for each role that it can play.
import { engineCallOf } from "../../core/engine/session-api.ts";
import { configOf, nodeNamed } from "../../core/engine/visit.ts";
import type { Component, ConfigContext, ElementContext, Role } from "../../core/flow/components/component.ts";
import { SCRIPT_ENGINE } from "../../core/flow/components/script-engine.ts";
import type { AppContext, CallInfo, Context } from "../../core/flow/components/session-api.ts";
import type { NamedComponents } from "../../core/flow/declare/application.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { javaErrorNotification, javaLogger } from "./observers.ts";
import type { JavaClass, JavaManifest } from "./protocol.ts";
import { rhinoEngine } from "./rhino.ts";
import { exchange, resultOf, runInCall, type Target } from "./run.ts";
import { javaSayType } from "./say/plugin.ts";
import { Tags } from "./tags.ts";
import { builtInActions } from "./voice/built-in.ts";
import { readConfig } from "./voice/config.ts";
import { readActions } from "./voice/dialog.ts";
import { javaVoiceElement } from "./voice/element.ts";
import { finalPageMakers } from "./voice/final-page.ts";

function runElement<Result>(target: Target, context: ElementContext): Promise<Result> {
  const call = engineCallOf(context.call);
  const config = configOf(call, nodeNamed(call, context.call.element));
  return runInCall(target, context, { config, makers: builtInActions(context) });
}

async function configure(target: Target, context: ConfigContext): Promise<ElementConfig> {
  const call = engineCallOf(context.call);
  const tags = new Tags(call);
  const input = { kind: nodeNamed(call, context.call.element).kind };
  return readConfig(tags, await runInCall(target, context, { config: context.base, input, tags }));
}

function componentOf(target: Target, role: Role, described: JavaClass): Component {
  const { backend, description, exits, actions = [], finalPage } = described;
  const named = { description, javaClass: target.className };
  // CVP leaves a class to read its own settings, so the engine refuses none. `check` compares them with the class's.
  const element = { ...named, backend, otherSettings: { description: "Read by the Java class" } };
  switch (role) {
    case "action":
      return { role, ...element, exits: ["done"], run: (context) => runElement(target, context) };
    case "decision":
      return {
        role,
        ...element,
        exits: exits ?? [],
        openExits: exits === undefined,
        decide: (context) => runElement(target, context),
      };
    case "voice":
      return { role, ...element, ...javaVoiceElement(target, described) };
    case "say":
      return javaSayType(target, described);
    case "hotevent":
      return {
        role,
        ...named,
        events: [],
        actions: readActions(actions),
      };
    case "config":
      return { role, ...named, backend, configure: (context) => configure(target, context) };
    case "callStart":
      return { role, ...named, run: (context: Context<CallInfo>) => runInCall(target, context) };
    case "callEnd":
      return {
        role,
        ...named,
        finalPage,
        run: (context) => runInCall(target, context, { makers: finalPageMakers(finalPage) }),
      };
    case "appStart":
    case "appEnd":
      return {
        role,
        ...named,
        run: async (context: AppContext) => resultOf(await exchange(target, context)),
      };
    case "logger":
      return { role, ...named, initialize: javaLogger(target) };
    case "errorNotification":
      return { role, ...named, notify: javaErrorNotification(target) };
    default:
      throw new Error(`${target.className} is listed with the role ${role}, which Java cannot play`);
  }
}

export const javaComponents = (java: JavaManifest): NamedComponents => [
  ...Object.entries(java.classes).flatMap(([className, described]) =>
    described.roles.map((role): NamedComponents[number] => [
      className,
      componentOf({ java, role, className }, role, described),
    ]),
  ),
  ...(java.rhino ? [[SCRIPT_ENGINE, rhinoEngine(java)] satisfies NamedComponents[number]] : []),
];
