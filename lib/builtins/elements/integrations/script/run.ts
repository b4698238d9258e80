// One Set Value script: its engine chosen, its values bound, its result made storable.
import type { ElementCall, ElementContext, Json, Template } from "../../../../api.ts";
import { failure } from "../failure.ts";
import { withinSizeLimit } from "../limits.ts";
import { marked } from "../template.ts";
import { forRhino, forSandbox, standsBare } from "./bind.ts";
import { Gap } from "./gap.ts";
import { installClock } from "./guest/clock.ts";
import { installJava } from "./guest/java.ts";
import { installJavaCalendar } from "./guest/java-calendar.ts";
import { installJavaDates } from "./guest/java-dates.ts";
import { installJavaMethods } from "./guest/java-methods.ts";
import { installJavaStrings } from "./guest/java-strings.ts";
import { installLastMatch } from "./guest/last-match.ts";
import { startGuest } from "./guest/start.ts";
import { ciscoHelpers, sandboxHelpers } from "./helpers.ts";
import { runSandboxed } from "./sandbox.ts";
import { surveyOf } from "./survey.ts";

const MAX_PRINTS = 20;
const MAX_PRINT_LENGTH = 2000;

const INSTALLERS = [
  installClock,
  installJavaStrings,
  installJavaMethods,
  installJavaCalendar,
  installJavaDates,
  installJava,
];

interface Outcome {
  value?: Json;
  thrown?: string;
  printed: readonly string[];
  /** Where the sandbox could not do as Rhino does. */
  gaps?: readonly string[];
}

async function inSandbox(source: string, values: readonly Json[], call: ElementCall): Promise<Outcome> {
  const printed: string[] = [];
  const gaps = new Set<string>();
  const helpers = new Map<string, (...args: never[]) => unknown>(
    Object.entries(
      await sandboxHelpers(values, call, {
        print: (text) => void (printed.length < MAX_PRINTS && printed.push(text)),
        differs: (what) => void (gaps.size < MAX_PRINTS && gaps.add(what)),
      }),
    ),
  );
  const ask = (question: string): string => {
    const [name, ...args] = JSON.parse(question) as [string, ...never[]];
    try {
      return JSON.stringify(helpers.get(name)?.(...args) ?? null);
    } catch (error) {
      if (!(error instanceof Gap)) throw error;
      gaps.add(error.message);
      throw new Error(`${error.message} is Java that the sandbox does not have`);
    }
  };
  const installers = /\bRegExp\s*[.[]/.test(source) ? [...INSTALLERS, installLastMatch] : INSTALLERS;
  const setUp = `(ask) => (${startGuest})(ask, [${installers}])`;
  try {
    const result = await runSandboxed({ setUp, script: forSandbox(source, surveyOf(source)), ask });
    return { ...JSON.parse(withinSizeLimit("its result", result)), printed, gaps: [...gaps] };
  } catch (error) {
    return { thrown: (error as Error).message, printed, gaps: [...gaps] };
  }
}

/** Undefined if there is no Rhino, or if the script is written in a JavaScript too new for it. */
async function onRhino(
  source: string,
  values: readonly Json[],
  context: ElementContext,
): Promise<Outcome | undefined> {
  const result = await context.scriptEngine?.run(context, {
    source: forRhino(source, surveyOf(source)),
    values,
    helpers: await ciscoHelpers(context.call),
  });
  return result && { ...JSON.parse(withinSizeLimit("its result", result.outcome)), printed: result.printed };
}

/** The sandbox reaches nothing outside, so a script that met a gap there can be run again on Rhino. */
async function outcomeOf(script: Template, context: ElementContext): Promise<Outcome> {
  const { source } = marked(script);
  const values = script
    .filter((part) => typeof part !== "string")
    .map(({ value = "", number }, at) => (number !== undefined && standsBare(source, at) ? number : value));
  const foreseen = surveyOf(source).gaps.length > 0;
  const first = foreseen ? await onRhino(source, values, context) : undefined;
  if (first) return first;
  const outcome = await inSandbox(source, values, context.call);
  return (!foreseen && outcome.gaps?.length && (await onRhino(source, values, context))) || outcome;
}

export async function runScript(variable: string, script: Template, context: ElementContext): Promise<Json> {
  const { call } = context;
  const outcome = await outcomeOf(script, context).catch(
    (error: Error): Outcome => ({ thrown: error.message, printed: [] }),
  );
  for (const text of outcome.printed.slice(0, MAX_PRINTS)) {
    // Cutting a text short could leave half of a secret, which the logs would no longer know to mask.
    const shown = text.length > MAX_PRINT_LENGTH ? `(${text.length} characters)` : text;
    call.log("print", shown.replace(/[\r\n]+/g, " "));
  }
  if (outcome.gaps?.length)
    call.warn(
      `the script for ${variable} may need Rhino's jar, as the sandbox met: ${outcome.gaps.join("; ")}`,
    );
  if (outcome.thrown === undefined) return outcome.value ?? null;
  throw failure("ScriptException", `the script for ${variable} failed: ${outcome.thrown}`);
}
