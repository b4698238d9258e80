// Text, terms and the rules made of them.
import type { Rule, Test } from "../../core/flow/rules.ts";
import { partsOf, type Term, type Text } from "../../core/flow/text.ts";
import type { SourceFile } from "./source-file.ts";
import { array, type Code, literal, object, property, quote, string, template } from "./syntax.ts";

const unlessEmpty = (filter: object): object | undefined => (literal(filter) === "{}" ? undefined : filter);

function argumentsOf(term: Term): unknown[] {
  switch (term.term) {
    case "session":
    case "local":
      return [term.name];
    case "element":
      return [term.element, term.variable === "value" ? undefined : term.variable];
    case "call":
    case "user":
    case "aniLastCall":
      return [term.field];
    case "time":
      return [term.field, term.of === "current" ? undefined : term.of];
    case "nthElement":
    case "nthExit":
      return [term.n];
    case "visits":
      return [term.element, term.exit];
    case "userTime":
      return [term.of, term.field];
    case "aniCalls":
    case "calledFromAni":
      return [];
    case "pastCalls":
      return [unlessEmpty(term.filter)];
    case "pastCallTime":
      return [term.of, term.field, unlessEmpty(term.filter)];
  }
}

const writeTerm = (file: SourceFile, term: Term): Code =>
  file.call(`term.${term.term}`, ...argumentsOf(term).map((value) => value !== undefined && literal(value)));

/** What follows the tag in text`…` and say`…`. */
export const writeTemplate = (file: SourceFile, text: Text): Code =>
  template(partsOf(text).map((part) => (typeof part === "string" ? part : { code: writeTerm(file, part) })));

export function writeText(file: SourceFile, text: Text): Code {
  if (typeof text === "string") return string(text);
  return "parts" in text ? file.api("text") + writeTemplate(file, text) : writeTerm(file, text);
}

/** Longer runs of digits are phone and account numbers, which read better as text. */
export const isNumeral = (text: Text): boolean =>
  typeof text === "string" && /^-?\d{1,6}(?:\.\d+)?$/.test(text) && String(Number(text)) === text;

export const isTruthValue = (text: Text): boolean => text === "true" || text === "false";

const writeOperand = (file: SourceFile, text: Text): Code =>
  isNumeral(text) ? String(text) : writeText(file, text);

/** For places that also take numbers and booleans. */
export const writeValue = (file: SourceFile, text: Text): Code =>
  isTruthValue(text) ? String(text) : writeOperand(file, text);

function writeTest(file: SourceFile, test: Test): Code {
  if (test.test === "string" || test.test === "number") {
    const write = test.test === "number" ? writeOperand : writeText;
    return file.call(
      `is.${test.test}`,
      write(file, test.left),
      quote(test.operator),
      write(file, test.right),
    );
  }
  const existence = test.value ? "set" : "unset";
  return file.call(`is.${test.test === "exists" ? existence : test.value}`, writeText(file, test.left));
}

export function writeRule(file: SourceFile, { exit, join, tests }: Rule): Code {
  // An `or` of no tests never holds, which `whenAny` cannot express.
  if (join === "or" && tests.length === 0)
    return object([
      property("exit", quote(exit)),
      property("join", quote(join)),
      property("tests", array([])),
    ]);
  const written = tests.map((test) => writeTest(file, test));
  return file.call(join === "or" && tests.length > 1 ? "whenAny" : "when", quote(exit), ...written);
}
