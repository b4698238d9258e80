import type { GatewayAdapter } from "../../vxml/adapter.ts";
import {
  type ApplicationDefinition,
  compileApplication,
  type NamedComponents,
} from "../declare/application.ts";
import type { WiredFlow } from "../declare/flow.ts";
import type { TwilioOptions } from "../declare/twilio.ts";
import { isFromData, type Source } from "../graph.ts";
import { type Component, type ComponentOf, componentOf, type Registrable, type Role } from "./component.ts";
import type { ErrorNotification, LoggerUse } from "./logger.ts";
import type { SayType } from "./say-type.ts";

/** What a `components.ts` exports. */
export interface ComponentsModule {
  /** Components by name, such as the name of the Java class that each stands in for. */
  default?: Readonly<Record<string, Registrable>>;
  /** Names of a CVP application's actions and decisions that should run in the worker, as with `slow`. */
  slowElements?: readonly string[];
  /** Names of those that should wait for the prompts before them, as with `afterPrompts`. */
  afterPromptsElements?: readonly string[];
  /** The application's time zone, such as America/Chicago, where it differs from the stack's. */
  timeZone?: string;
  /** A CVP application's wishes for calls from Twilio. */
  twilio?: TwilioOptions;
  /** In `common` only: loggers for every application. */
  loggers?: readonly LoggerUse[];
  /** In `common` only: the server's one on-error notification. */
  onError?: ErrorNotification;
}

/** All the code of one application. */
export interface ApplicationCode {
  app?: ApplicationDefinition | WiredFlow;
  own?: ComponentsModule;
  common?: ComponentsModule;
  /** Built-in elements that need a driver, and so travel only with the applications that use them. */
  bundled?: readonly Registrable[];
  /** A component for each role of each of its Java classes. */
  java?: NamedComponents;
}

/** CVP installations have adapters beyond the common ones, all named like `vendor_engine_01`. */
const CVP_ADAPTER_NAME = /^[a-z]+(?:_[a-z\d]+)*_\d+$/i;

export type Layer = "common" | "application" | "java" | "built-in";

export interface Registered {
  name: string;
  component: Component;
  layer: Layer;
}

const listed = (module: ComponentsModule | undefined): NamedComponents =>
  Object.entries(module?.default ?? {}).map(([name, entry]) => {
    const component =
      entry && (typeof entry === "object" || typeof entry === "function") && componentOf(entry);
    if (!component || typeof component.role !== "string") throw new Error(`"${name}" is not a component`);
    return [name, component];
  });

const byOwnName = (entries: readonly Registrable[]): NamedComponents =>
  entries.map(componentOf).map((component) => [component.name ?? "", component]);

/** Finds components by name. As on CVP, a common one wins over an application's own. Java comes next, and built-in ones last. */
export class Registry {
  readonly all: readonly Registered[];
  readonly globalLoggers: readonly LoggerUse[];
  readonly onError: ErrorNotification | undefined;
  readonly slowElements: readonly string[];
  readonly afterPromptsElements: readonly string[];
  readonly twilio: TwilioOptions | undefined;
  readonly #byName = new Map<string, Component[]>();

  constructor(code: ApplicationCode, builtIn: readonly Registrable[]) {
    const inFlow = code.app ? compileApplication("", code.app).components : [];
    const layers: [Layer, NamedComponents][] = [
      ["common", listed(code.common)],
      ["application", [...listed(code.own), ...inFlow]],
      ["java", code.java ?? []],
      ["built-in", byOwnName([...(code.bundled ?? []), ...builtIn])],
    ];
    // A class goes on running as Java until its skeleton has been filled in.
    const inJava = new Set(code.java?.map(([name]) => name));
    const yieldsToJava = ([name, component]: NamedComponents[number]): boolean =>
      "unported" in component && component.unported === true && inJava.has(name);
    this.all = layers.flatMap(([layer, entries]) =>
      entries
        .filter((entry) => !yieldsToJava(entry))
        .map(([name, component]) => ({ name, component, layer })),
    );
    this.globalLoggers = code.common?.loggers ?? [];
    this.slowElements = code.own?.slowElements ?? [];
    this.afterPromptsElements = code.own?.afterPromptsElements ?? [];
    this.twilio = (code.app && !("wiring" in code.app) && code.app.options.twilio) || code.own?.twilio;
    this.onError = code.common?.onError;
    for (const { name, component } of this.all) {
      const aliases = component.role === "adapter" ? component.aliases : [];
      const javaClass = "javaClass" in component ? component.javaClass : undefined;
      for (const key of new Set([name, component.name, javaClass, ...aliases])) {
        if (key) this.#byName.set(key, [...(this.#byName.get(key) ?? []), component]);
      }
    }
  }

  /** Everything under a name, whatever its role, best first. */
  named(name: string): readonly Component[] {
    return this.#byName.get(name) ?? [];
  }

  find<Wanted extends Role>(role: Wanted, source: Source): ComponentOf<Wanted> | undefined {
    if (isFromData(source)) return source.written === undefined ? undefined : this.find(role, source.written);
    const candidates =
      typeof source === "string"
        ? this.named(source)
        : [this.find("remote", "XML API")?.componentAt(role, source.uri)];
    return candidates.find((component): component is ComponentOf<Wanted> => component?.role === role);
  }

  adapter(name: string): GatewayAdapter {
    const adapter =
      this.find("adapter", name) ?? (CVP_ADAPTER_NAME.test(name) ? this.find("adapter", "cvp") : undefined);
    if (adapter) return adapter;
    const known = this.all.filter(({ component }) => component.role === "adapter").map((entry) => entry.name);
    throw new Error(`there is no gateway adapter "${name}"; there are ${known.join(", ")}`);
  }

  /** The plugins of a Say It Smart type, which may be given by the Java class of any one of them. */
  sayTypes(type: string): SayType[] {
    const named = this.find("say", type);
    if (named?.yieldsFormats && named.javaClass === type) return [named];
    const name = (named?.name ?? type).toLowerCase();
    return this.all
      .map(({ component }) => component)
      .filter(
        (component): component is SayType =>
          component.role === "say" && component.name.toLowerCase() === name,
      );
  }
}
