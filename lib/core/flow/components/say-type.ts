// The Say It Smart plugin API.
import type { Json } from "../json.ts";
import { own } from "../record.ts";
import type { CallInfo, Context } from "./session-api.ts";

/**
 * One part of what a Say It Smart type plays: a file (named without folder or extension), its transcript, both, or
 * a pause. A pause may name a file of silence, for gateways that have no synthesiser.
 */
export type SayPart = { file?: string; text?: string } | { pauseMs: number; file?: string };

export interface SayFormats {
  input: string;
  output: string;
  fileset: string;
}

/** What a Say It Smart type is asked to convert. */
export interface SayRequest extends SayFormats {
  /** Text, or any JSON when the item's data is a single session or local term. */
  data: Json;
  /** Whether files will be played. If not, only the text of each part is heard. */
  recorded: boolean;
  language: string | undefined;
  currency: string | undefined;
  /** The call's zone, in which an instant is spoken. The server's if absent. */
  timeZone?: string;
  /**
   * Converts with another format or type, which is how a plugin extends one. Given the plugin's own formats, it
   * goes to the plugin that this one replaces.
   */
  delegate(data: Json, formats: Partial<SayFormats> & { type?: string }): SayPart[];
}

/** Its `data` is as the call stores it, so a Java object keeps its classes. */
export type AsyncSayRequest = Pick<SayRequest, "data" | "recorded" | keyof SayFormats>;

/** A Say It Smart type: its formats, and the function that turns data into files and words. */
export interface SayType {
  role: "say";
  /** The type's name. Plugins that share one are merged. */
  name: string;
  description?: string;
  javaClass?: string;
  unported?: boolean;
  /** Leaves the type's default formats to its other plugins: for one that only adds to a built-in type. */
  yieldsDefaults?: boolean;
  /** Is picked for formats that another plugin of its type also has only when the flow names its class. */
  yieldsFormats?: boolean;
  /** Each input format, and the output formats that it allows. */
  formats: Readonly<Record<string, readonly string[]>>;
  /** Each output format, and the filesets that it allows. */
  filesets: Readonly<Record<string, readonly string[]>>;
  /** The files that a fileset needs recorded, or nothing if they are unbounded. Those of money vary by currency. */
  files?(fileset: string, currency?: string): readonly string[] | undefined;
  /** Throws if the data does not fit the input format. */
  convert(request: SayRequest): SayPart[];
  /** Runs in place of `convert`, for a plugin in another runtime. */
  convertAsync?(request: AsyncSayRequest, context: Context<CallInfo>): Promise<SayPart[]>;
}

/** Declares a Say It Smart type, or more formats for an existing one. */
export const sayType = (definition: Omit<SayType, "role">): SayType => ({ role: "say", ...definition });

/**
 * Picks among the plugins of one type and fills in the formats left out, or says what does not fit.
 * @param delegating plugins that are picked only if no other fits.
 */
export function chooseSayType(
  type: string,
  plugins: readonly SayType[],
  wanted: Partial<SayFormats>,
  delegating: readonly SayType[] = [],
): SayFormats & { plugin: SayType } {
  const refuse = (what: string, allowed: readonly string[]): never => {
    throw new Error(`Say It Smart type ${type} has no ${what}; it has ${[...new Set(allowed)].join(", ")}`);
  };
  if (plugins.length === 0) throw new Error(`there is no Say It Smart type ${type}`);
  // The most general plugin is last in the list. Its formats are the defaults, unless it sets `yieldsDefaults`.
  const ranked = plugins
    .toReversed()
    .sort((first, second) => Number(first.yieldsDefaults ?? false) - Number(second.yieldsDefaults ?? false));
  const inputs = ranked.flatMap(({ formats }) => Object.keys(formats));
  const input = wanted.input ?? inputs[0] ?? "";
  if (!inputs.includes(input)) refuse(`input format ${input}`, inputs);

  const outputs = ranked.flatMap(({ formats }) => own(formats, input) ?? []);
  const output = wanted.output ?? outputs[0] ?? "";
  const fitting = plugins.filter(({ formats }) => own(formats, input)?.includes(output));
  if (fitting.length === 0) refuse(`output format ${output} for input ${input}`, outputs);

  const filesets = ranked
    .filter((plugin) => fitting.includes(plugin))
    .flatMap((plugin) => own(plugin.filesets, output) ?? []);
  const fileset = wanted.fileset ?? filesets[0] ?? "";
  const able = fitting.filter((candidate) => own(candidate.filesets, output)?.includes(fileset));
  const free = able.filter((candidate) => !delegating.includes(candidate));
  const plugin = free.find(({ yieldsFormats }) => !yieldsFormats) ?? free[0] ?? able[0];
  return {
    plugin: plugin ?? refuse(`fileset ${fileset} for output ${output}`, filesets),
    input,
    output,
    fileset,
  };
}

/** Far beyond any real chain of extensions. */
const DEEPEST_DELEGATION = 100;

const isPart = (part: unknown): boolean => {
  if (typeof part !== "object" || part === null || Array.isArray(part)) return false;
  return !("pauseMs" in part) || (Number.isFinite(part.pauseMs) && Number(part.pauseMs) >= 0);
};

/** Runs a type on some data. Whatever a plugin throws comes out naming the type and its input format. */
export function convertWith(
  pluginsOf: (type: string) => readonly SayType[],
  type: string,
  data: Json,
  wanted: Partial<SayFormats>,
  context: Pick<SayRequest, "recorded" | "language" | "currency" | "timeZone">,
): SayPart[] {
  const run = (
    name: string,
    chosen: ReturnType<typeof chooseSayType>,
    value: Json,
    chain: SayType[],
  ): SayPart[] => {
    const { plugin, ...formats } = chosen;
    if (chain.length > DEEPEST_DELEGATION) throw new Error("it delegates without end");
    const parts = plugin.convert({
      ...formats,
      ...context,
      data: value,
      delegate(other, { type: next = name, ...rest }) {
        const delegating = [...chain, plugin];
        return run(next, chooseSayType(next, pluginsOf(next), rest, delegating), other, delegating);
      },
    });
    if (Array.isArray(parts) && parts.every(isPart)) return parts;
    // An async `convert` may reject later, and an unhandled rejection would end the process.
    Promise.resolve(parts).catch(() => undefined);
    throw new Error("convert must return a list of { file, text } or { pauseMs }, and cannot be async");
  };

  const chosen = chooseSayType(type, pluginsOf(type), wanted);
  try {
    return run(type, chosen, data, []);
  } catch (thrown) {
    // Handlers match on the name and the code, and the error log shows the stack.
    const { name = "Error", message = String(thrown), code, stack } = Object(thrown) as NodeJS.ErrnoException;
    const named = `Say It Smart type ${type}, input format ${chosen.input}: ${message}`;
    throw Object.assign(new Error(named), { name, code, stack });
  }
}
