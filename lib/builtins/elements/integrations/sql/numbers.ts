// When a bare tag's number is written into the statement, as CVP would paste it, and when it is bound as text.

const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?\s*$/i;
const PLAIN_NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)$/;

/** Only text that passes this ever enters a statement. */
export const isNumber = (text: string): boolean => NUMBER.test(text);

/** Such as `007`, `+1202…` or a long card number, which an engine would respell or round. */
const mayBeIdentifier = (text: string): boolean =>
  !PLAIN_NUMBER.test(text) || Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;

/** The Math element writes 2 as `2.0`, which no engine takes for a whole number when it is bound, or is a limit. */
export const withoutEmptyFraction = (text: string): string => text.replace(/^(-?\d+)\.0$/, "$1");

const COMPARISON = "(?:[<>]=?|<>|!?=)";
const LITERAL = String.raw`-?\d[\d.]*`;
const pattern = (...ways: string[]): RegExp => new RegExp(ways.join("|"), "i");

const OPERAND_BEFORE = pattern(
  String.raw`(?:[-+*/%^]|\b(?:div|mod))[\s(]*$`,
  String.raw`(?<![\w.$])${LITERAL}\s*(?:${COMPARISON}|(?:not\s+)?between(?:\s+${LITERAL}\s+and)?)\s*$`,
);
const OPERAND_AFTER = pattern(
  String.raw`^[\s)]*(?:[-+*/%^]|(?:div|mod)\b)`,
  String.raw`^\s*(?:${COMPARISON}|(?:not\s+)?between)\s*${LITERAL}`,
);
const KEY_BEFORE = pattern(
  String.raw`(?:(?<![<>:])=|<>)\s*$`,
  String.raw`(?:[a-z_$][\w$]*(?<!\bnot)|[)'?])\s+(?:not\s+)?in\s*\([^()]*$`,
);
const KEY_AFTER = pattern(String.raw`^\s*(?:!?=|<>|(?:not\s+)?in\s*\(\s*['?a-z])`);
const CLAUSE = /\b(?:set|update|where|on|having|select|when)\b/gi;

/**
 * An `operand` is calculated with, or compared to another number. A `key` is tested for equality with anything else, whose
 * type then decides: as a number, 0 would match every name on MySQL, and a phone number no text column on PostgreSQL.
 */
export type Place = "operand" | "key" | "limit" | "other";

/** Both sides are in outline: with a digit for each number, and with no comments and no quoted text. */
export function placeBetween(before: string, after: string): Place {
  if (/\b(?:limit|offset|first|next)\s+(?:\d+\s*,\s*)?$/i.test(before)) return "limit";
  if (OPERAND_BEFORE.test(before) || OPERAND_AFTER.test(after)) return "operand";
  const isAssigned = /^(?:set|update)$/i.test(before.match(CLAUSE)?.at(-1) ?? "");
  return !isAssigned && (KEY_BEFORE.test(before) || KEY_AFTER.test(after)) ? "key" : "other";
}

export const isWritten = (number: string, place: Place): boolean =>
  place === "other" ? !mayBeIdentifier(number) : place !== "key";
