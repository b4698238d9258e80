// Cisco's own key grammar, which its gateways match without a speech server.
import type { GatewayAdapter } from "../adapter.ts";
import * as vxml from "../build.ts";
import type { Action, Choice, Expression, Field, Grammar, Page } from "../page.ts";
import { srgsGrammar } from "../srgs.ts";
import { keySequence } from "../syntax.ts";
import { element } from "../xml.ts";

const BUILT_IN = /^builtin:dtmf\/(\w+)\??(.*)$/;

const isFile = (grammar: Grammar): boolean =>
  grammar.kind === "external" && !grammar.src.startsWith("builtin:");

/** Regex and XML grammars may not share a page, and a regex can be neither a form's grammar nor speech. */
export function suitsRegex({ forms, links = [] }: Page): boolean {
  const inside = forms.flatMap((form) => [
    ...(form.links ?? []),
    ...form.items.flatMap((item) => [
      ...("grammars" in item ? [item] : []),
      ...(("links" in item && item.links) || []),
    ]),
  ]);
  const listensForKeys = forms.every(
    ({ grammars = [], items }) =>
      grammars.length === 0 && items.every((item) => item.kind !== "field" || item.modes?.join() === "dtmf"),
  );
  const files = [...links, ...inside].flatMap(({ grammars = [] }) => grammars.filter(isFile));
  return listensForKeys && files.every(({ mode }) => mode === "voice");
}

/** An IOS gateway may not take `|`, so single keys share one grammar and each longer sequence gets its own. */
export function splitForRegex(grammar: Grammar, page: Page): Grammar[] {
  if (grammar.kind === "external" || grammar.choices.length < 2 || !suitsRegex(page)) return [grammar];
  const isSingle = ({ input }: Choice): boolean => keySequence(input).length === 1;
  return [
    grammar.choices.filter(isSingle),
    ...grammar.choices.filter((one) => !isSingle(one)).map((one) => [one]),
  ]
    .filter((choices) => choices.length > 0)
    .map((choices) => ({ ...grammar, choices }));
}

/** The pattern of a grammar that `splitForRegex` gave: one sequence, or a class of single keys. */
function patternOf(choices: readonly Choice[]): string {
  const sequences = choices.map(({ input }) => keySequence(input));
  const keys = sequences.join("");
  if (sequences.length === 1) return keys.replaceAll("*", "\\*");
  if (keys.length > sequences.length) throw new Error("a regex grammar takes one sequence, or single keys");
  return `[${keys}]`;
}

export const regexGrammar: GatewayAdapter["grammar"] = (grammar, context) => {
  if (grammar.kind === "external" || !context.page || !suitsRegex(context.page)) {
    return srgsGrammar(grammar, context);
  }
  if (grammar.choices.length === 0) throw new Error("a grammar needs at least one choice");
  return element("grammar", { mode: "dtmf", type: "application/grammar+regex" }, [
    patternOf(grammar.choices),
  ]);
};

interface Meaning {
  keys: string;
  value: Expression;
}

const meaning = (input: string, value?: string): Meaning => ({
  keys: keySequence(input),
  value: vxml.literal(value ?? keySequence(input)),
});

function builtInOf({ builtIn, grammars = [] }: Field): {
  type?: string;
  parameters?: Record<string, unknown>;
} {
  const named = grammars
    .map((grammar) => grammar.kind === "external" && BUILT_IN.exec(grammar.src))
    .find(Boolean);
  if (builtIn || !named) return builtIn ?? {};
  return {
    type: named[1],
    parameters: Object.fromEntries(new URLSearchParams(named[2]?.replaceAll(";", "&"))),
  };
}

/**
 * A gateway matches a built-in type only if the field also has a regex grammar, so this gives it one input that the
 * type accepts.
 */
function sampleOf(field: Field): Meaning[] {
  const { type, parameters = {} } = builtInOf(field);
  switch (type) {
    case undefined:
      return [];
    case "boolean":
      return [{ keys: String(parameters.y ?? 1), value: "true" }];
    case "digits":
      return [meaning("0".repeat(Number(parameters.length ?? parameters.minlength) || 1))];
    case "date":
      return [meaning("20000101")];
    case "time":
      return [meaning("0000", "0000h")];
    default:
      return [meaning("0")];
  }
}

/** A regex has no semantic tags, so the page itself turns the keys into the value. */
function translation(name: string, meanings: readonly Meaning[]): Action {
  return vxml.firstOf(
    meanings
      .filter(({ keys, value }) => value !== vxml.literal(keys))
      .map(({ keys, value }) => ({
        cond: `String(${name}).replace(/ /g,'')==${vxml.literal(keys)}`,
        actions: [vxml.assign(name, value), vxml.assign("application.lastresult$.interpretation", value)],
      })),
  );
}

function regexField(field: Field): Field {
  const { grammars = [], options = [], filled = [] } = field;
  const chosen = [
    ...grammars.flatMap((grammar) => (grammar.kind === "choices" ? grammar.choices : [])),
    ...options.flatMap(({ dtmf, value }) => (dtmf ? [{ input: dtmf, value }] : [])),
  ].map(({ input, value }) => meaning(input, value));
  const meanings = chosen.length > 0 ? chosen : sampleOf(field);
  if (meanings.length === 0) return field;
  return {
    ...field,
    options: undefined,
    grammars: [
      vxml.choices("dtmf", ...meanings.map(({ keys }) => keys)),
      ...grammars.filter(({ kind }) => kind === "external"),
    ],
    filled: [translation(field.name, meanings), ...filled],
  };
}

/** Gives each field of a page without speech the keys that `regexGrammar` then writes. */
export const withRegexFields = (page: Page): Page => ({
  ...page,
  forms: page.forms.map((form) => ({
    ...form,
    items: form.items.map((item) => (item.kind === "field" ? regexField(item) : item)),
  })),
});
