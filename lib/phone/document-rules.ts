// What VoiceXML 2.0 and 2.1 ask of each element. A document that breaks a rule is refused when it is loaded.
import { milliseconds } from "./step.ts";
import { children, type Tag, tokens } from "./xml.ts";

/** Stands for an element's own text or children, where those are one of the alternatives. */
export const CONTENT = "inline content";
/** Stands for text among the children that an element may hold. */
export const TEXT = "#text";

export interface ValueRule {
  expected: string;
  fits(value: string): boolean;
}

export interface ElementRule {
  required?: readonly string[];
  exactlyOne?: readonly string[];
  atMostOne?: readonly (readonly string[])[];
  values?: Readonly<Record<string, ValueRule>>;
  /** Nothing, unless given. `speech` is any markup but VoiceXML's own; `opaque` is another language. */
  holds?: readonly string[] | "speech" | "opaque";
  /** Says what else is wrong with the element, if anything is. */
  fault?(tag: Tag): string | undefined;
}

const oneOf = (...words: string[]): ValueRule => ({
  expected: words.join(" or "),
  fits: (value) => words.includes(value.trim()),
});
const BOOLEAN = oneOf("true", "false");
const SCOPE = oneOf("dialog", "document");
const ACCEPT = oneOf("exact", "approximate");
const TIME: ValueRule = { expected: "a time such as 3s", fits: (value) => milliseconds(value) !== undefined };
const COUNT: ValueRule = { expected: "a whole number", fits: (value) => /^\s*\+?\d+\s*$/.test(value) };
const KEYS: ValueRule = { expected: "keys", fits: (value) => /^[\d*#A-D]+$/.test(value.replace(/\s/g, "")) };
const FETCH = { fetchtimeout: TIME, fetchhint: oneOf("prefetch", "safe"), maxage: COUNT, maxstale: COUNT };
const SUBMIT = { ...FETCH, method: oneOf("get", "post", "GET", "POST") };

export const INPUT_ITEMS = ["field", "record", "transfer", "subdialog", "object"];
export const HANDLERS = ["catch", "error", "help", "noinput", "nomatch"];
/** VoiceXML's own elements that may stand among speech markup. */
export const IN_SPEECH = ["audio", "value", "enumerate", "foreach", "mark", "sub", "meta", "metadata"];

const FORM_ITEMS = ["block", "initial", ...INPUT_ITEMS];
const DECLARATIONS = ["var", "script", "data", "property", "link", ...HANDLERS];
const PROMPTS = [TEXT, "prompt", "audio", "value", "enumerate"];
const IN_ITEM = [...PROMPTS, ...HANDLERS, "property"];
const EXECUTABLE = [
  ...PROMPTS,
  ...tokens("assign clear data disconnect exit foreach goto if log reprompt return script submit throw var"),
];
const MESSAGE = ["message", "messageexpr"];
const DESTINATIONS = ["next", "expr", "event", "eventexpr"];

function repeated(what: string, tags: readonly Tag[], attribute: string): string | undefined {
  const names = tags.flatMap(({ attributes }) => attributes[attribute] ?? []);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  return twice === undefined ? undefined : `has two ${what} with the ${attribute} "${twice}"`;
}

function filledFault({ parent, attributes: { mode, namelist } }: Tag): string | undefined {
  if (parent?.name !== "form")
    return (mode ?? namelist) === undefined ? undefined : "may have mode or namelist only directly in a form";
  const inputs = children(parent, ...INPUT_ITEMS).map(({ attributes }) => attributes.name);
  const stray = tokens(namelist).find((name) => !inputs.includes(name));
  return stray && `names "${stray}", which is no input item of its form`;
}

function menuFault(menu: Tag): string | undefined {
  if (menu.attributes.dtmf !== "true") return undefined;
  const keys = children(menu, "choice").flatMap(({ attributes }) => attributes.dtmf?.trim() ?? []);
  const clashing = keys.find((key) => !["0", "*", "#"].includes(key));
  return clashing && `numbers its choices itself, so a choice may have only 0, * or #, not "${clashing}"`;
}

function branchFault(tag: Tag): string | undefined {
  const earlier = children(tag, "elseif", "else").slice(0, -1);
  return earlier.some(({ name }) => name === "else") ? "has a branch after its <else>" : undefined;
}

const grammarFault = ({ parent, attributes }: Tag): string | undefined =>
  attributes.scope !== undefined && parent?.name !== "form"
    ? "may have a scope only directly in a form"
    : undefined;

const HANDLER: ElementRule = { holds: EXECUTABLE, values: { count: COUNT } };

const RULES: Readonly<Record<string, ElementRule>> = {
  ...Object.fromEntries(HANDLERS.map((name) => [name, HANDLER])),
  assign: { required: ["name", "expr"] },
  audio: { exactlyOne: ["src", "expr"], values: FETCH, holds: "speech" },
  block: { holds: EXECUTABLE },
  choice: {
    exactlyOne: DESTINATIONS,
    atMostOne: [MESSAGE],
    values: { ...FETCH, accept: ACCEPT, dtmf: KEYS },
    holds: [TEXT, "grammar"],
  },
  clear: {},
  data: { exactlyOne: ["src", "srcexpr"], values: SUBMIT },
  disconnect: {},
  else: {},
  elseif: { required: ["cond"] },
  enumerate: { holds: "speech" },
  exit: { atMostOne: [["expr", "namelist"]] },
  field: { values: { modal: BOOLEAN }, holds: [...IN_ITEM, "filled", "link", "option", "grammar"] },
  filled: { values: { mode: oneOf("any", "all") }, holds: EXECUTABLE, fault: filledFault },
  // Within speech it holds speech instead.
  foreach: { required: ["array", "item"], holds: EXECUTABLE },
  form: {
    values: { scope: SCOPE },
    holds: [...DECLARATIONS, ...FORM_ITEMS, "filled", "grammar"],
    fault: (form) => repeated("items", children(form, ...FORM_ITEMS), "name"),
  },
  goto: { exactlyOne: ["next", "expr", "nextitem", "expritem"], values: FETCH },
  grammar: {
    exactlyOne: ["src", "srcexpr", CONTENT],
    values: { ...FETCH, scope: SCOPE, mode: oneOf("voice", "dtmf") },
    holds: "opaque",
    fault: grammarFault,
  },
  if: { required: ["cond"], holds: [...EXECUTABLE, "elseif", "else"], fault: branchFault },
  initial: { holds: [...IN_ITEM, "link"] },
  link: {
    exactlyOne: DESTINATIONS,
    atMostOne: [MESSAGE],
    values: { ...FETCH, dtmf: KEYS },
    holds: ["grammar"],
  },
  log: { holds: [TEXT, "value"] },
  mark: { exactlyOne: ["name", "nameexpr"] },
  menu: {
    values: { scope: SCOPE, accept: ACCEPT, dtmf: BOOLEAN },
    holds: [...IN_ITEM, "choice"],
    fault: menuFault,
  },
  meta: { required: ["content"], exactlyOne: ["name", "http-equiv"] },
  metadata: { holds: "opaque" },
  object: { values: FETCH, holds: [...IN_ITEM, "filled", "param"] },
  option: { values: { accept: ACCEPT, dtmf: KEYS }, holds: [TEXT] },
  param: { required: ["name"], exactlyOne: ["expr", "value"], values: { valuetype: oneOf("data", "ref") } },
  prompt: {
    values: { bargein: BOOLEAN, bargeintype: oneOf("speech", "hotword"), count: COUNT, timeout: TIME },
    holds: "speech",
  },
  property: { required: ["name", "value"] },
  record: {
    values: { beep: BOOLEAN, modal: BOOLEAN, dtmfterm: BOOLEAN, maxtime: TIME, finalsilence: TIME },
    holds: [...IN_ITEM, "filled", "grammar"],
  },
  reprompt: {},
  return: { atMostOne: [["event", "eventexpr", "namelist"], MESSAGE] },
  script: { exactlyOne: ["src", "srcexpr", CONTENT], values: FETCH, holds: [TEXT] },
  sub: { required: ["alias"], holds: "speech" },
  subdialog: { exactlyOne: ["src", "srcexpr"], values: SUBMIT, holds: [...IN_ITEM, "filled", "param"] },
  submit: { exactlyOne: ["next", "expr"], values: SUBMIT },
  throw: { exactlyOne: ["event", "eventexpr"], atMostOne: [MESSAGE] },
  transfer: {
    exactlyOne: ["dest", "destexpr"],
    atMostOne: [
      ["bridge", "type"],
      ["aai", "aaiexpr"],
    ],
    values: {
      bridge: BOOLEAN,
      type: oneOf("bridge", "blind", "consultation"),
      connecttimeout: TIME,
      maxtime: TIME,
    },
    holds: [...IN_ITEM, "filled", "grammar"],
  },
  value: { required: ["expr"] },
  var: { required: ["name"] },
  vxml: {
    required: ["version"],
    holds: [...DECLARATIONS, "form", "menu", "meta", "metadata"],
    fault: (page) => repeated("dialogs", children(page, "form", "menu"), "id"),
  },
};

export const ruleFor = (name: string): ElementRule | undefined =>
  Object.hasOwn(RULES, name) ? RULES[name] : undefined;
