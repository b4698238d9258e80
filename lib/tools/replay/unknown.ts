// Values that the log does not hold. They get a marker, which substitution carries wherever they are copied.

import type { ElementCall } from "../../core/flow/components/session-api.ts";
import { asText, type Json } from "../../core/flow/json.ts";
import { firstMatch, type Rule, type Test } from "../../core/flow/rules.ts";
import { type Term, type Text, termsIn } from "../../core/flow/text.ts";
import { fieldAt } from "../../core/flow/variable.ts";

/** A noncharacter, which no real value holds. */
export const UNKNOWN = "\ufdd0";

export const isUnknown = (value: Json | undefined): boolean => asText(value).includes(UNKNOWN);

/** The marker stands for the whole of a variable, and so for each of its fields. */
const wholeOf = (term: Term): Term => (term.term === "session" ? { term: "session", name: term.name } : term);

/** Whether any text in this part of a configuration comes out unknown. */
export const readsUnknown = (call: ElementCall, part: object): boolean =>
  JSON.stringify(part).includes(UNKNOWN) ||
  termsIn(part).some((term) => isUnknown(call.substitute(wholeOf(term))));

/** As the engine evaluates an operand: a lone term keeps its type, and is undefined if its data is missing. */
function operandOf(call: ElementCall, text: Text): Json | undefined {
  if (typeof text === "string" || "parts" in text) return call.substitute(text);
  if (text.term === "session") return fieldAt(call.session.get(text.name), text.path);
  if (text.term === "local") return call.local.get(text.name);
  if (text.term === "element") return call.elementData(text.element, text.variable);
  return call.substitute(text) || undefined;
}

/** Every exit that a decision could take, whatever its unknown operands were. One, if none of them matters. */
export function possibleExits(
  call: ElementCall,
  rules: readonly Rule[],
  otherwise: string | undefined,
): (string | undefined)[] {
  const exits = new Set<string | undefined>();
  for (const rule of rules) {
    const known: Test[] = rule.tests.filter((test) => !readsUnknown(call, test));
    const holds = firstMatch([{ ...rule, tests: known }], (text) => operandOf(call, text)) !== undefined;
    const allKnown = known.length === rule.tests.length;
    if (holds && (allKnown || rule.join === "or")) return [...exits.add(rule.exit)];
    if (!allKnown && (holds || rule.join === "or")) exits.add(rule.exit);
  }
  return [...exits.add(otherwise)];
}
