// One Set Value script: its values bound, its helpers answered, its result made storable.
import { randomUUID } from "node:crypto";
import { asText, type ElementCall, type Json, type Template } from "../../../../api.ts";
import { failure } from "../failure.ts";
import { selectJson } from "../json-path.ts";
import { kept } from "../limits.ts";
import { marked } from "../template.ts";
import { parseXml, xmlSelector } from "../xml.ts";
import { bindTags } from "./bind.ts";
import { formatDate, isValidTime, offsetAt, parseDate } from "./date-patterns.ts";
import { installClock } from "./guest/clock.ts";
import { installJava } from "./guest/java.ts";
import { installJavaDates } from "./guest/java-dates.ts";
import { installJavaMethods } from "./guest/java-methods.ts";
import { startGuest } from "./guest/start.ts";
import { runSandboxed } from "./sandbox.ts";

const MAX_PRINTS = 20;
const MAX_PRINT_LENGTH = 2000;

const SET_UP = `(ask) => (${startGuest})(ask, [${[installClock, installJavaMethods, installJavaDates, installJava]}])`;

async function helpersFor(values: readonly (Json | undefined)[], call: ElementCall) {
  const selectXml = await xmlSelector();
  const { timeZone } = call.settings;
  let prints = 0;
  return {
    tags: () => values.map((value) => (value === undefined ? "" : value)),
    now: () => call.now().getTime(),
    offsetAt: (time: number, zone = timeZone) => offsetAt(time, zone),
    formatDate,
    parseDate: (text: string, pattern: string, whole: boolean) => parseDate(text, pattern, call.now(), whole),
    isValidTime: (text: string, pattern: string) => isValidTime(text, pattern, call.now()),
    jsonPath: (json: Json, path: string) => selectJson(asText(json), path),
    xpath: (xml: string, path: string) => selectXml(parseXml(xml), path),
    uuid: () => randomUUID() as string,
    print(text: string) {
      // Cutting a text short could leave half of a secret, which the logs would no longer know to mask.
      const shown = text.length > MAX_PRINT_LENGTH ? `(${text.length} characters)` : text;
      if (++prints <= MAX_PRINTS) call.log("print", shown.replace(/[\r\n]+/g, " "));
    },
  };
}

/** What code inside the sandbox may ask for. Arguments and results cross as JSON. */
export type Helpers = Awaited<ReturnType<typeof helpersFor>>;

async function resultOf(script: Template, call: ElementCall): Promise<Json> {
  const { source, values } = marked(script);
  const helpers = new Map<string, (...args: never[]) => unknown>(
    Object.entries(await helpersFor(values, call)),
  );
  const ask = (question: string): string => {
    const [name, ...args] = JSON.parse(question) as [string, ...never[]];
    return JSON.stringify(helpers.get(name)?.(...args) ?? null);
  };
  const outcome = await runSandboxed({ setUp: SET_UP, script: bindTags(source), ask });
  const { value = null, thrown } = JSON.parse(kept("its result", outcome)) as {
    value?: Json;
    thrown?: string;
  };
  if (thrown !== undefined) throw new Error(thrown);
  return value;
}

export const runScript = (variable: string, script: Template, call: ElementCall): Promise<Json> =>
  resultOf(script, call).catch((error: Error) => {
    throw failure("ScriptException", `the script for ${variable} failed: ${error.message}`);
  });
