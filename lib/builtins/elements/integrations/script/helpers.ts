// What a script is given by the host. Arguments and results cross as JSON.
import { randomUUID } from "node:crypto";
import { asText, type ElementCall, type Json } from "../../../../api.ts";
import { selectJson } from "../json-path.ts";
import { parseXml, xmlSelector } from "../xml.ts";
import { parseAsJava } from "./date-parsing.ts";
import { formatDate, isValidDate, isValidTime, javaInstant, offsetAt } from "./date-patterns.ts";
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
  return {
    ...(await ciscoHelpers(call)),
    ...observed,
    tags: () => values,
    now: () => call.now().getTime(),
    offsetAt: (time: number, zone: string | null = null) => offsetAt(time, zone ?? timeZone),
    javaInstant(wall: number, zone: string | null) {
      if (wall < GREGORIAN_START) observed.differs("a date before 1583");
      return javaInstant(wall, zone ?? timeZone);
    },
    formatDate,
    parseDate: (text: string, pattern: string, lenient: boolean) =>
      parseAsJava(text, pattern, call.now(), lenient),
    javaPattern,
    uuid: () => randomUUID() as string,
  };
}

export type Helpers = Awaited<ReturnType<typeof sandboxHelpers>>;
