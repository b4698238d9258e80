// What the server puts around an element's dialog: the safety net that every page carries.
import { type ElementConfig, EMPTY_CONFIG, type LocalHotlink } from "../../flow/graph.ts";
import { mapValues } from "../../flow/record.ts";
import type { GatewayAdapter } from "../../vxml/adapter.ts";
import * as vxml from "../../vxml/build.ts";
import type { Action, Catch, Dialog, Form, FormItem, Grammar, Link, Page, Prompt } from "../../vxml/page.ts";
import {
  ACTION,
  CAUGHT_EVENT,
  ERROR,
  HOTEVENT,
  HOTLINK,
  LOG_ENTRY_SCRIPT,
  PAGE_START,
  REPORTS,
  SUBMIT_FORM,
} from "../../vxml/protocol.ts";
import { isValid } from "../../vxml/syntax.ts";
import { writePage } from "../../vxml/writer.ts";
import type { Call } from "../call.ts";
import { handlersInReach } from "../failures/handlers.ts";
import { substitute } from "../terms.ts";
import { soundsOf } from "./prompts.ts";

/** Where the browser sends its next request, and where it finds the root document. */
export interface Addresses {
  next: string;
  root: string;
  /** Parameters that tie an invoked application to this turn of this call. */
  caller: string;
}

export const REPROMPTED = "noinput nomatch help cancel maxspeechtimeout";
export const HOTLINK_EVENT = "audium.hotlink";
const FAILURES = "audium_failures";
const RESENDS = "audium_resends";
const MAX_RESENDS = 2;

export const adapterOf = (call: Call): GatewayAdapter => call.registry.adapter(call.settings.gateway);

export function errorPrompt(call: Call): Prompt {
  return { sounds: soundsOf(call, call.settings.errorAudio), bargeIn: false };
}

function linkOf(
  { name, event, dtmf = [], speech = [], dtmfGrammar, speechGrammar }: LocalHotlink,
  scope: string,
): Link {
  const grammars: Grammar[] = [];
  if (dtmf.length > 0) grammars.push(vxml.choices("dtmf", ...dtmf));
  if (speech.length > 0) grammars.push(vxml.choices("voice", ...speech));
  if (dtmfGrammar) grammars.push({ kind: "external", mode: "dtmf", src: dtmfGrammar });
  if (speechGrammar) grammars.push({ kind: "external", mode: "voice", src: speechGrammar });
  return event ? { grammars, event } : { grammars, event: HOTLINK_EVENT, message: `${scope}:${name}` };
}

export const globalLinks = ({ flow }: Call): Link[] => flow.hotlinks.map((link) => linkOf(link, "global"));

/** A request that got no page is sent again: the server runs a turn once, however often it is asked. */
const resending = (actions: readonly Action[], only = ""): Catch => ({
  events: ["error.badfetch"],
  cond: `${only}${RESENDS}<${MAX_RESENDS}`,
  actions: [vxml.assign(RESENDS, `${RESENDS}+1`), ...actions],
});

/** A subdialog that is an application of this server learns who invoked it. While unfilled, it is fetched again. */
const introduced = (item: FormItem, { caller }: Addresses): FormItem =>
  item.kind === "subdialog" && /^Server\?[^#]*$/.test(item.src)
    ? {
        ...item,
        src: `${item.src}&${caller}`,
        catches: [resending([]), ...(item.catches ?? [])],
        filled: [vxml.assign(RESENDS, "0"), ...(item.filled ?? [])],
      }
    : item;

/** The names that a dialog's answers use, wherever in it they stand. */
function answerNames(part: unknown): string[] {
  if (typeof part !== "object" || part === null) return [];
  const action = part as Action;
  return action.kind === "answer" && action.values
    ? Object.keys(action.values)
    : Object.values(part).flatMap(answerNames);
}

export const report = (action: string, submit: Action): Action[] => [
  vxml.assign(ACTION, `'${action}'`),
  submit,
];

/** Tells the server, then gives up, then leaves without a word: a failing handler can never loop. */
const onFailure = (call: Call, submit: Action): Action[] => [
  vxml.assign(FAILURES, `${FAILURES}+1`),
  vxml.when(`${FAILURES}>2||${ACTION}=='hangup'||${ACTION}=='transfer'`, [vxml.exit]),
  vxml.assign(ERROR, CAUGHT_EVENT),
  vxml.when(`${FAILURES}>1`, [vxml.play(errorPrompt(call)), ...report("abandon", submit)]),
  ...report("error", submit),
];

function safetyNet(call: Call, submit: Action): Catch[] {
  const { disconnectEvents } = adapterOf(call);
  const handled = handlersInReach(call).flatMap(({ handler }) =>
    handler.on === "event" ? handler.names : [],
  );
  const hotevents = call.flow.hotevents.flatMap(({ name, component, target }): Catch[] => {
    const { events, actions } = call.registry.find("hotevent", component) ?? {};
    const then = target ? [vxml.assign(HOTEVENT, vxml.literal(name)), submit] : [vxml.reprompt];
    return events ? [{ events, actions: [...(actions ?? []), ...then] }] : [];
  });
  const named = [...new Set(handled)].filter((name) => name !== "*");
  const failure = onFailure(call, submit);
  return [
    resending([submit], `(${ACTION}=='hangup'||${ACTION}=='transfer'||${HOTLINK}||${HOTEVENT})&&`),
    { events: disconnectEvents.map((prefix) => `${prefix}.transfer`), actions: report("transfer", submit) },
    { events: disconnectEvents, actions: report("hangup", submit) },
    vxml.on(HOTLINK_EVENT, vxml.assign(HOTLINK, "_message"), submit),
    ...(named.length > 0 ? [{ events: named, actions: failure }] : []),
    ...hotevents,
    vxml.on(REPROMPTED, vxml.reprompt),
    { events: [], actions: failure },
  ];
}

const submitForm = (submit: Action): Form => ({
  id: SUBMIT_FORM,
  items: [vxml.block(submit)],
  catches: [resending([submit])],
});

/** The queued prompts. The server has logged them already. */
export function queuedPrompts(call: Call): Action[] {
  return call.queued.map((prompt) => vxml.play({ ...prompt, group: undefined }));
}

const hasRoot = ({ settings: { root } }: Call): boolean =>
  Object.keys(root.variables).length + root.scripts.length > 0;

export function write(call: Call, page: Page, root?: string): string {
  const { language, encoding } = call.settings;
  const properties = { ...call.settings.root.properties, ...page.properties };
  const text = writePage(
    { ...page, language, encoding, properties, root: hasRoot(call) ? root : undefined },
    adapterOf(call),
  );
  call.queued = [];
  return text;
}

export function dialogPage(
  call: Call,
  addresses: Addresses,
  dialog: Dialog,
  config: ElementConfig = EMPTY_CONFIG,
): string {
  const [first] = dialog.forms;
  if (!first) throw new Error("it gave a page with no form");
  const names = [...new Set([...answerNames(dialog), ...REPORTS])];
  const submit: Action = { kind: "submit", next: addresses.next, names, multipart: dialog.uploads };
  const leadIn = queuedPrompts(call);
  const local = (config.hotlinks ?? []).map((link) => linkOf(link, "local"));
  const properties = Object.entries(config.properties ?? {}).filter(([name]) => isValid("property", name));
  const page: Page = {
    properties: {
      ...mapValues(Object.fromEntries(properties), (value) => substitute(call, value)),
      ...dialog.properties,
    },
    variables: [
      ...names.map((name) => ({ name, expr: "''" })),
      ...[FAILURES, RESENDS].map((name) => ({ name, expr: "0" })),
      { name: PAGE_START, expr: "new Date().getTime()" },
      ...(dialog.variables ?? []),
    ],
    scripts: [{ source: LOG_ENTRY_SCRIPT }, ...(dialog.scripts ?? [])],
    links: [...(dialog.links ?? []), ...globalLinks(call)],
    catches: [...(dialog.catches ?? []), ...safetyNet(call, submit)],
    forms: [
      ...(leadIn.length > 0
        ? [{ id: "audium_start_form", items: [vxml.block(...leadIn, vxml.goto(first.id))] }]
        : []),
      ...dialog.forms.map((form) => ({
        ...form,
        items: form.items.map((item) => introduced(item, addresses)),
        links: [...(form.links ?? []), ...local],
      })),
      submitForm(submit),
    ],
  };
  const text = write(call, page, addresses.root);
  call.state.fetchTimeout = page.properties?.fetchtimeout;
  return text;
}

export function rootPage(call: Call): string {
  const { variables, scripts } = call.settings.root;
  const page: Page = {
    variables: Object.entries(variables).map(([name, expr]) => ({ name, expr: expr || undefined })),
    scripts: scripts.map((source) => ({ source })),
    forms: [],
  };
  return write(call, page);
}
