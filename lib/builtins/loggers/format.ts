// A CVP logger's configuration, given as an object or as the text of CVP's own file.
import type { EventType } from "../../core/flow/components/events.ts";
import type { LoggerContext } from "../../core/flow/components/logger.ts";
import { own } from "../../core/flow/record.ts";

export interface LogOptions {
  timeZone?: string;
  delimiter?: string;
  /** Whether the delimiter is deleted from values. It is unless this is `false`. */
  removeDelimiter?: boolean;
  /** `minimal` is the time alone, and `number` counts from 1970 in the unit of `dateGranularity`. */
  dateFormat?: "standard" | "minimal" | "number";
  dateGranularity?: "minutes" | "seconds" | "milliseconds";
  /** The activity log's level. `start` and `end` are always in it. */
  events?: readonly EventType[];
  stackTraces?: boolean;
}

const ENTITIES = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ESCAPES = { t: "\t", n: "\n", r: "\r", f: "\f" };

const characterOf = (reference: string, name: string): string =>
  name.startsWith("#")
    ? String.fromCharCode(Number(`0${name.slice(1)}`))
    : (own(ENTITIES, name) ?? reference);

function attributeOf(xml: string, name: string): string | undefined {
  const [, double, single] = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`).exec(xml) ?? [];
  return (double ?? single)?.replace(/&(#?\w+);/g, characterOf);
}

function fromCvpFile(text: string): LogOptions {
  const xml = text.replace(/<!--.*?-->/gs, "");
  const chosen = attributeOf(xml, "logging_level");
  const level = xml.match(/<level\s.*?<\/level>/gs)?.find((one) => attributeOf(one, "name") === chosen);
  return {
    delimiter: attributeOf(xml, "delimiter")?.replace(
      /\\([tnrf])/g,
      (_, letter: keyof typeof ESCAPES) => ESCAPES[letter],
    ),
    removeDelimiter: attributeOf(xml, "remove_delimiter_from_content") !== "false",
    dateFormat: attributeOf(xml, "date_format") as LogOptions["dateFormat"],
    dateGranularity: attributeOf(xml, "date_granularity") as LogOptions["dateGranularity"],
    events: level?.match(/<event\s[^>]*>/g)?.map((event) => attributeOf(event, "id") as EventType),
    stackTraces: attributeOf(xml, "print_stack_traces") !== "false",
  };
}

export const optionsOf = ({ config, timeZone }: LoggerContext): LogOptions => ({
  timeZone,
  ...(typeof config === "string" ? fromCvpFile(config) : (config as LogOptions | undefined)),
});
