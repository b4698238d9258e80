// The one pass over a fetched document, before any of it runs.
import { CONTENT, type ElementRule, IN_SPEECH, ruleFor, TEXT } from "./document-rules.ts";
import { badFetch } from "./signals.ts";
import { children, ownText, type Tag, where } from "./xml.ts";

const MAX_DEPTH = 500;

/** An element of another namespace keeps its prefix. Cisco's have none. */
const isVendors = ({ name }: Tag): boolean => name.includes(":") || name.startsWith("cisco-");
const hasText = (tag: Tag): boolean => ownText(tag).trim() !== "";

function attributeFault(tag: Tag, rule: ElementRule): string | undefined {
  const { required = [], exactlyOne, atMostOne = [], values = {} } = rule;
  const has = (name: string): boolean =>
    name === CONTENT ? hasText(tag) || children(tag).length > 0 : tag.attributes[name] !== undefined;
  const missing = required.find((name) => !has(name));
  if (missing) return `has no ${missing}`;
  if (exactlyOne && exactlyOne.filter(has).length !== 1)
    return `needs exactly one of ${exactlyOne.join(", ")}`;
  const clashing = atMostOne.find((names) => names.filter(has).length > 1);
  if (clashing) return `may have only one of ${clashing.join(", ")}`;
  for (const [name, { fits, expected }] of Object.entries(values)) {
    const value = tag.attributes[name];
    if (value !== undefined && !fits(value)) return `has the ${name} "${value}", not ${expected}`;
  }
  return undefined;
}

function validateElement(tag: Tag, inSpeech: boolean, depth: number): void {
  if (depth > MAX_DEPTH) throw badFetch(`${where(tag)} is nested more than ${MAX_DEPTH} deep`);
  const rule = ruleFor(tag.name) ?? { holds: "speech" };
  const fault = attributeFault(tag, rule) ?? rule.fault?.(tag);
  if (fault) throw badFetch(`${where(tag)} ${fault}`);
  const holds = inSpeech && tag.name === "foreach" ? "speech" : (rule.holds ?? []);
  if (holds === "opaque") return;
  const speaks = holds === "speech";
  if (!speaks && !holds.includes(TEXT) && hasText(tag)) throw badFetch(`${where(tag)} may not hold text`);
  for (const child of children(tag)) {
    if (isVendors(child)) continue;
    const fits = speaks ? IN_SPEECH.includes(child.name) || !ruleFor(child.name) : holds.includes(child.name);
    if (!fits) throw badFetch(`${where(child)} may not stand in <${tag.name}>`);
    validateElement(child, speaks, depth + 1);
  }
}

/** Throws `error.badfetch`, naming the first element that breaks a rule. */
export const validateDocument = (page: Tag): void => validateElement(page, false, 0);
