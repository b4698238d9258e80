// From the settings and options written in TypeScript to a node's configuration.
import { type AudioInput, groupsOf, isAudioInput } from "../audio.ts";
import type { Awaitable, ConfigContext, DynamicConfig, Named } from "../components/component.ts";
import {
  type DataType,
  type ElementConfig,
  EMPTY_CONFIG,
  type Entry,
  type Handler,
  type LinkGrammars,
} from "../graph.ts";
import { mapValues } from "../record.ts";
import type { Text } from "../text.ts";
import { nameOfVariable, type Writable } from "../variable.ts";

export type Value = Text | number | boolean;

/** Settings of any name, with audio told from text by its shape. `null` takes one away from a base. */
export type LooseSettings = Readonly<
  Record<string, Value | readonly Value[] | AudioInput | null | undefined>
>;

export const textOf = (value: Value): Text => (typeof value === "object" ? value : String(value));

/** Makes the data and log entries that a node's `before` and `after` options list. */
export const entry = {
  /** Sets session data, by name or by its variable. With `exits`, only when the element leaves by one of them. */
  session: (name: string | Writable<string>, value: Value, exits?: readonly string[]): Entry => ({
    kind: "session",
    name: typeof name === "string" ? name : nameOfVariable(name),
    value: textOf(value),
    ...(exits && { exits }),
  }),
  element: (name: string, value: Value, options: { log?: boolean; type?: DataType } = {}): Entry => ({
    kind: "element",
    name,
    value: textOf(value),
    type: options.type ?? "string",
    log: options.log ?? true,
  }),
  log: (name: string, value: Value): Entry => ({ kind: "log", name, value: textOf(value) }),
  warning: (value: Text): Entry => ({ kind: "warning", value }),
};

export type HandlerInput = Omit<Handler, "exit">;

/** Catches VoiceXML events by name or prefix. */
export const onEvent = (...names: [string, ...string[]]): HandlerInput => ({ on: "event", names });

/** Catches errors in the server by their `name` or `code`. With no names, all of them. */
export const onError = (...names: string[]): HandlerInput => ({
  on: "error",
  names: names.length > 0 ? names : ["*"],
});

export interface LinkInput extends Omit<LinkGrammars, "dtmf" | "speech"> {
  dtmf?: string | readonly string[];
  speech?: string | readonly string[];
}

export const linkOf = <Link extends LinkInput>({ dtmf, speech, ...rest }: Link) => ({
  ...rest,
  dtmf: dtmf === undefined ? undefined : [dtmf].flat(),
  speech: speech === undefined ? undefined : [speech].flat(),
});

/** The options that every node takes. Each key of `handlers` and of `hotlinks` is one more exit to wire. */
export interface NodeOptions<Extra extends string = string> {
  properties?: Readonly<Record<string, Value>>;
  before?: readonly Entry[];
  after?: readonly Entry[];
  handlers?: { readonly [Exit in Extra]?: HandlerInput };
  hotlinks?: { readonly [Exit in Extra]?: LinkInput };
  /** Local hotlinks that throw `event`, or else the event that they are listed under, such as `help`. */
  eventLinks?: Readonly<Record<string, LinkInput & { event?: string }>>;
  /** More exits to wire, for an element whose exits are whichever the flow gives it. */
  exits?: readonly Extra[];
}

const unlessEmpty = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;

export const entriesOf = <Item>(record: Readonly<Record<string, Item | undefined>> = {}): [string, Item][] =>
  Object.entries(record).filter((pair): pair is [string, Item] => pair[1] !== undefined);

/** Lays settings and options over `base`. */
export function configOf(
  settings: LooseSettings,
  options: NodeOptions = {},
  base = EMPTY_CONFIG,
): ElementConfig {
  const given = entriesOf(settings);
  const replaced = new Set(given.map(([name]) => name));
  const plain = given.flatMap(([name, value]) =>
    value === null || isAudioInput(value) ? [] : [[name, [value].flat().map(textOf)] as const],
  );
  const properties = { ...base.properties, ...mapValues(options.properties ?? {}, textOf) };
  return {
    settings: Object.fromEntries([
      ...Object.entries(base.settings).filter(([name]) => !replaced.has(name)),
      ...plain,
    ]),
    audio: [
      ...base.audio.filter(({ name }) => !replaced.has(name)),
      ...given.flatMap(([name, value]) => (isAudioInput(value) ? groupsOf(name, value) : [])),
    ],
    properties: Object.keys(properties).length > 0 ? properties : undefined,
    before: unlessEmpty([...(base.before ?? []), ...(options.before ?? [])]),
    after: unlessEmpty([...(base.after ?? []), ...(options.after ?? [])]),
    handlers: unlessEmpty([
      ...(base.handlers ?? []),
      ...entriesOf(options.handlers).map(([exit, handler]) => ({ exit, ...handler })),
    ]),
    hotlinks: unlessEmpty([
      ...(base.hotlinks ?? []),
      ...entriesOf(options.hotlinks).map(([name, link]) => ({ name, ...linkOf(link) })),
      ...entriesOf(options.eventLinks).map(([event, link]) => ({ name: event, event, ...linkOf(link) })),
    ]),
  };
}

export interface ConfigChanges<Given = LooseSettings>
  extends Omit<NodeOptions, "handlers" | "hotlinks" | "exits"> {
  settings?: Given;
}

/** Works out an element's configuration as it is entered. What it gives is laid over the base, if any. */
export const dynamicConfig = (
  configure: (context: ConfigContext) => Awaitable<ConfigChanges>,
  about: Named & { backend?: boolean } = {},
): DynamicConfig => ({
  role: "config",
  ...about,
  async configure(context) {
    const { settings = {}, ...options } = await configure(context);
    return configOf(settings, options, context.base);
  },
});
