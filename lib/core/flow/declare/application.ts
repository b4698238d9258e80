// An application in TypeScript, and its compilation to the graph.
import {
  type AppHook,
  type CallEndAction,
  type CallStartAction,
  type Component,
  componentOf,
  type Registrable,
} from "../components/component.ts";
import type { LoggerUse } from "../components/logger.ts";
import {
  type AppSettings,
  DEFAULT_LOGGERS,
  DEFAULT_SETTINGS,
  FLOW_FORMAT,
  type Flow,
  type Graph,
  type RootContent,
} from "../graph.ts";
import { linkOf } from "./config.ts";
import { elementsOf, type WiredFlow } from "./flow.ts";
import type { BackgroundStart } from "./hooks.ts";
import { type Assembly, sourceOf } from "./node.ts";
import type { Remote } from "./remote.ts";
import type { TwilioOptions } from "./twilio.ts";

/** The settings, hooks and loggers of an application. */
export interface ApplicationOptions extends Partial<Omit<AppSettings, "root">>, Partial<RootContent> {
  onCallStart?: CallStartAction | Remote | BackgroundStart;
  onCallEnd?: CallEndAction | Remote;
  /** Run in order. An error is only logged, unless its hook has `cancelsDeploy`. */
  onAppStart?: readonly (AppHook<"appStart"> | { hook: AppHook<"appStart">; cancelsDeploy?: boolean })[];
  onAppEnd?: readonly AppHook<"appEnd">[];
  /** In place of the activity, error and admin logs. */
  loggers?: readonly LoggerUse[];
  /** Components that no node carries, such as Say It Smart types and gateway adapters. */
  components?: readonly Registrable[];
  /** For calls from Twilio. It also tells `offhook check` that the application is meant for them. */
  twilio?: TwilioOptions;
}

/** A flow with its settings, as `application` returns it. */
export interface ApplicationDefinition {
  readonly flow: WiredFlow;
  readonly options: ApplicationOptions;
}

/** Gives a flow its settings, hooks and loggers. `app.ts` exports the result by default. */
export const application = (flow: WiredFlow, options: ApplicationOptions = {}): ApplicationDefinition => ({
  flow,
  options,
});

export type NamedComponents = readonly (readonly [name: string, component: Component])[];

function newAssembly(): Assembly & { components: Map<string, Component>; subflows: Map<string, Graph> } {
  const components = new Map<string, Component>();
  const subflows = new Map<string, Graph>();
  const identities = new Map<string, unknown>();
  return {
    components,
    subflows,
    register(component, unnamed) {
      if ("reference" in component) return component.name ?? unnamed;
      const name = component.name ?? unnamed;
      if ((components.get(name) ?? component) !== component) {
        throw new Error(
          `"${unnamed}" uses a second component named "${name}"; give one of them another name`,
        );
      }
      components.set(name, component);
      return name;
    },
    addSubflow(name, identity, build) {
      if (identities.get(name) === identity) return;
      if (identities.has(name)) throw new Error(`two different subflows are named "${name}"`);
      identities.set(name, identity);
      subflows.set(name, build());
    },
  };
}

export function compileApplication(
  name: string,
  definition: ApplicationDefinition | WiredFlow,
): { flow: Flow; components: NamedComponents } {
  const { flow: wired, options } = "wiring" in definition ? application(definition) : definition;
  const {
    onCallStart,
    onCallEnd,
    onAppStart = [],
    onAppEnd = [],
    loggers,
    components = [],
    // The Twilio options hold functions, so they stay with the code and out of the stored flow.
    twilio: _,
    ...rest
  } = options;
  const { properties = {}, variables = {}, scripts = [], ...settings } = rest;
  const { hotlinks = {}, hotevents = {}, handlers = {}, errorElement } = wired.options;
  const assembly = newAssembly();
  const { register } = assembly;
  const main = { start: wired.start, elements: elementsOf(wired, assembly, "/") };
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);

  const flow: Flow = {
    format: FLOW_FORMAT,
    name,
    settings: { ...DEFAULT_SETTINGS, ...Object.fromEntries(given), root: { properties, variables, scripts } },
    main,
    subflows: Object.fromEntries(assembly.subflows),
    hotlinks: Object.entries(hotlinks).map(([linkName, link]) => {
      const { to, ...grammars } = { to: undefined, ...link };
      return { name: linkName, ...linkOf(grammars), target: to };
    }),
    hotevents: Object.entries(hotevents).map(([eventName, { on, events, to }]) => ({
      name: eventName,
      ...(events && { events }),
      component: register(on, `#hotevent/${eventName}`),
      target: to,
    })),
    handlers: Object.entries(handlers).map(([exit, { on, names, to }]) => ({ exit, on, names, target: to })),
    errorElement,
    onCallStart: onCallStart && {
      source: sourceOf(
        register,
        "background" in onCallStart ? onCallStart.background : onCallStart,
        "#callStart",
      ),
      background: "background" in onCallStart,
    },
    onCallEnd: onCallEnd && sourceOf(register, onCallEnd, "#callEnd"),
    onAppStart: onAppStart
      .map((item) => ("hook" in item ? item : { hook: item }))
      .map(({ hook, cancelsDeploy = false }, index) => ({
        component: register(hook, `#appStart/${index + 1}`),
        cancelsDeploy,
      })),
    onAppEnd: onAppEnd.map((hook, index) => register(hook, `#appEnd/${index + 1}`)),
    loggers:
      loggers?.map((use) => ({
        name: use.name,
        component: register(use.logger, `#logger/${use.name}`),
        config: use.config,
      })) ?? DEFAULT_LOGGERS,
  };
  const extra = components.map(componentOf).map((component) => [component.name ?? "", component] as const);
  // A trip through JSON makes the compiled flow identical to the one that the store would return.
  return { flow: JSON.parse(JSON.stringify(flow)), components: [...assembly.components, ...extra] };
}
