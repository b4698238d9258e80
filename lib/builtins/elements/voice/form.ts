import { type Choice, type Grammar, type InputMode, setting, vxml } from "../../../api.ts";
import { type Capture, type CaptureValues, captureElement, confirmElement } from "./capture.ts";
import {
  type GrammarSetting,
  inLanguage,
  inlineGrammar,
  keysFault,
  keysOf,
  parseGrammarSetting,
} from "./grammar-settings.ts";
import { CAPTURED } from "./question.ts";
import { ranksOf } from "./results.ts";

const many = (description: string) => setting.text({ optional: true, repeatable: true, description });

const formSettings = {
  voice_grammar: many(
    "A speech grammar: `URL`, `weight;type;URL` or `call language;grammar language;weight;type;URL`",
  ),
  dtmf_grammar: many("A key grammar: `URL`, `type;URL` or `call language;grammar language;type;URL`"),
  voice_keyword: many(
    "A phrase, then `[value]` if that differs; `weight;` or `call language;phrase language;weight;` may come first",
  ),
  dtmf_keypress: many("Keys, then `[value]` if that differs; blanks separate alternatives"),
  help_voice_keyword: many('A phrase that asks for help, in place of "help"'),
  help_dtmf_keypress: many("A key that asks for help"),
  field_name: setting.text({ default: "foundation_fld", description: "The slot that gives value" }),
  slot_name: setting.text({ optional: true, description: "The slot that gives value, if not field_name" }),
  slot_element_data: many("A slot to store for each hypothesis, as city1, city2 and so on"),
  recordutterance: setting.boolean({
    default: false,
    description: "Sets the VoiceXML property of this name; the audio stays on the gateway",
  }),
};

type Values = CaptureValues<typeof formSettings>;

const HELP = "audium_help";
const INLINE = { voice: "voice_keyword", dtmf: "dtmf_keypress" } as const;

/** Writes slots as CVP does, several as `+city:Paris+state:Texas` and one as its bare value, and finds one of them. */
const SLOT_FUNCTIONS = [
  "function audium_text(v){if(v==null)return '';if(typeof v!='object')return ''+v;",
  "var s='',n=0,t;for(var k in v){n++;t=audium_text(v[k]);s+='+'+k+':'+t;}return n==1?t:s;}",
  "function audium_slot(v,k,own){return v!=null&&typeof v=='object'?audium_text(v[k]):k==own?audium_text(v):'';}",
].join("");

const slotOf = (settings: Values): string => settings.slot_name ?? settings.field_name;

function splitValue(text: string): { input: string; value?: string } {
  const [, input = text, value] = /^(.*?)\s*\[(.*)\]$/s.exec(text) ?? [];
  return { input, value: value?.trim() };
}

const weightOf = ({ weight }: GrammarSetting): number | undefined => (weight ? Number(weight) : undefined);

function inlineGrammars(settings: Values, mode: InputMode, language: string | undefined): Grammar[] {
  const byLanguage = new Map<string | undefined, Choice[]>();
  for (const written of settings[INLINE[mode]]) {
    const entry = parseGrammarSetting(INLINE[mode], written);
    const { input, value } = splitValue(entry.text);
    if (!input || !inLanguage(entry, language)) continue;
    const choices = (mode === "dtmf" ? keysOf(input) : [input]).map((one) => ({
      input: one,
      value,
      weight: weightOf(entry),
    }));
    byLanguage.set(entry.language, [...(byLanguage.get(entry.language) ?? []), ...choices]);
  }
  return [...byLanguage].flatMap(([own, choices]) => inlineGrammar(mode, choices, own));
}

function externalGrammars(settings: Values, mode: InputMode, language: string | undefined): Grammar[] {
  return settings[`${mode}_grammar`]
    .map((written) => parseGrammarSetting(`${mode}_grammar`, written))
    .filter((entry) => inLanguage(entry, language))
    .map((entry) => ({
      kind: "external",
      mode,
      src: entry.text,
      type: entry.type === "null" ? undefined : entry.type,
      weight: weightOf(entry),
      language: entry.language,
    }));
}

const modesOf = ({ inputmode }: Values): InputMode[] =>
  inputmode === "both" ? ["dtmf", "voice"] : [inputmode];

const grammarsOf = (settings: Values, language: string | undefined): Grammar[] =>
  modesOf(settings).flatMap((mode) => [
    ...inlineGrammars(settings, mode, language),
    ...externalGrammars(settings, mode, language),
  ]);

/** They are grammars of the field rather than links, so that a modal form keeps them. */
const helpGrammars = (settings: Values): Grammar[] =>
  modesOf(settings).flatMap((mode) => {
    const inputs =
      mode === "dtmf" ? settings.help_dtmf_keypress.flatMap(keysOf) : settings.help_voice_keyword;
    return inlineGrammar(
      mode,
      inputs.map((input) => ({ input, value: HELP })),
    );
  });

function formFault(settings: Values): string | undefined {
  const sources = ["voice_grammar", "dtmf_grammar", "voice_keyword", "dtmf_keypress"] as const;
  const slot = slotOf(settings);
  const faults = [
    sources.every((name) => settings[name].length === 0) && `it needs one of ${sources.join(", ")}`,
    !/^[\w.:-]+$/.test(slot) &&
      `setting ${settings.slot_name ? "slot_name" : "field_name"} is ${JSON.stringify(slot)}, but must be letters, digits and _`,
    ...settings.dtmf_keypress.map((written) =>
      keysFault("dtmf_keypress", splitValue(parseGrammarSetting("dtmf_keypress", written).text).input),
    ),
    ...settings.help_dtmf_keypress.map((keys) => keysFault("help_dtmf_keypress", keys)),
  ];
  return faults.find(Boolean) || undefined;
}

const FORM: Capture<typeof formSettings> = {
  name: "Form",
  javaClass: "form.MFoundationForm",
  folder: "Form",
  description: "Asks for anything that its keywords, keys or grammar files describe.",
  settings: formSettings,
  data: {
    value: "What the input means; empty if the grammar gave slots, and none under slot_name or field_name",
    "<slot>X": "Each slot in slot_element_data, for hypothesis X",
    collect_noinput_count: "The noinputs before the answer; not logged",
    collect_nomatch_count: "The nomatches before the answer; not logged",
  },
  validate: formFault,
  inputs: (settings, language) =>
    grammarsOf(settings, language).flatMap((grammar) =>
      grammar.kind === "choices"
        ? grammar.choices.map(({ input, value = input }) => ({ mode: grammar.mode, input, meaning: value }))
        : [],
    ),
  expect(settings, call) {
    const grammars = grammarsOf(settings, call.settings.language);
    // Not an error, because a form may be there only to wait, or to listen for hotlinks.
    if (grammars.length === 0)
      call.warn(`none of its grammars applies to inputmode ${settings.inputmode} in this call's language`);
    const slot = slotOf(settings);
    const help = helpGrammars(settings);
    return {
      grammars: [...grammars, ...help],
      slot,
      properties: {
        ...(settings.help_voice_keyword.length > 0 && { universals: "none" }),
        ...(settings.recordutterance && { recordutterance: "true" }),
      },
      scripts: [{ source: SLOT_FUNCTIONS }],
      detours: help.length > 0 ? [{ cond: `${CAPTURED}==='${HELP}'`, actions: [vxml.raise("help")] }] : [],
      interpretation: "audium_text(application.lastresult$.interpretation)",
      send: {
        value: `typeof ${CAPTURED}=='object'?'':${CAPTURED}`,
        noinputs: "noinput_count",
        nomatches: "nomatch_count",
      },
      sendEach: (result) => ({
        interpretation: `audium_text(${result}.interpretation)`,
        ...Object.fromEntries(
          settings.slot_element_data.map((name, index) => [
            `slot${index}_`,
            `audium_slot(${result}.interpretation,${vxml.literal(name)},${vxml.literal(slot)})`,
          ]),
        ),
      }),
    };
  },
  // Only the browser knows what a grammar file allows.
  accept: (submitted, settings, { settings: { language } }) =>
    grammarsOf(settings, language).some(
      (grammar) =>
        grammar.kind === "external" ||
        grammar.choices.some(({ input, value = input }) => value === submitted),
    )
      ? submitted
      : undefined,
  store(settings, call, input) {
    const masked = settings.secure_logging;
    for (const rank of ranksOf(input, settings.maxnbest)) {
      for (const [index, name] of settings.slot_element_data.entries()) {
        const value = input[`slot${index}_${rank}`] ?? "";
        if (masked) call.keepSecret(value);
        call.setData(`${name}${rank}`, value, { masked });
      }
    }
    call.setData("collect_noinput_count", Number(input.noinputs) || 0, { log: false });
    call.setData("collect_nomatch_count", Number(input.nomatches) || 0, { log: false });
  },
};

export const form = captureElement(FORM, { limits: "", level: "", groups: "" });
export const formWithConfirm = confirmElement(FORM, "form_");
