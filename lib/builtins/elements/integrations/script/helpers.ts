// What a script is given by the host. Arguments and results cross as JSON.
import { randomUUID } from "node:crypto";
import { asText, type ElementCall, type Json } from "../../../../api.ts";
import { selectJson } from "../json-path.ts";
import { parseXml, xmlSelector } from "../xml.ts";
import { parseAsJava } from "./date-parsing.ts";
import { formatDate, isValidDate, isValidTime, javaInstant, offsetAt } from "./date-patterns.ts";
import { Gap } from "./gap.ts";
import { javaPattern } from "./java-pattern.ts";

/** Before this, Java's dates follow the Julian calendar. */
const GREGORIAN_START = Date.UTC(1583, 0);

/** Cisco's helpers, which are the same on both engines. */
export async function ciscoHelpers(call: ElementCall) {
  const selectXml = await xmlSelector();
  return {
    isValidDate: (text: string, pattern: string) => Number(isValidDate(text, pattern, call.now())),
    isValidTime: (text: string, pattern: string) => Number(isValidTime(text, pattern, call.now())),
    jsonPath: (json: Json, path: string) => selectJson(asText(json), path) as Json,
    xpath: (xml: string, path: string) => selectXml(parseXml(xml), path),
  };
}

export interface Observed {
  print(text: string): void;
  /** The script has met something that the sandbox does not do as Rhino does. */
  differs(what: string): void;
}

export async function sandboxHelpers(values: readonly Json[], call: ElementCall, observed: Observed) {
  const { timeZone } = call.settings;
  const checked = (wall: number): number => {
    if (Number.isNaN(wall)) throw new Gap("a date beyond JavaScript's range");
    if (wall < GREGORIAN_START) observed.differs("a date before 1583");
    return wall;
  };
  return {
    ...(await ciscoHelpers(call)),
    ...observed,
    tags: () => values,
    now: () => call.now().getTime(),
    offsetAt: (time: number, zone: string | null = null) => offsetAt(time, zone ?? timeZone),
    javaInstant: (wall: number, zone: string | null) => javaInstant(checked(wall), zone ?? timeZone),
    formatDate,
    parseDate(text: string, pattern: string, lenient: boolean) {
      const reading = parseAsJava(text, pattern, call.now(), lenient);
      return reading && { ...reading, wall: checked(reading.wall) };
    },
    javaPattern(pattern: string): [source: string, flags: string] {
      try {
        return javaPattern(pattern);
      } catch (gap) {
        // The script may have been written for JavaScript's syntax.
        observed.differs((gap as Gap).message);
        return [pattern, ""];
      }
    },
    uuid: () => randomUUID() as string,
  };
}

export type Helpers = Awaited<ReturnType<typeof sandboxHelpers>>;
