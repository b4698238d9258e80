// What the server puts around an element's dialog: the safety net that every page carries.
import { type ElementConfig, EMPTY_CONFIG, type LocalHotlink } from "../flow/graph.ts";
import { mapValues } from "../flow/record.ts";
import { type GatewayAdapter, standardAdapter } from "../vxml/adapter.ts";
import * as vxml from "../vxml/build.ts";
import type { Action, Catch, Dialog, Form, Grammar, Link, Page, Prompt } from "../vxml/page.ts";
import {
  ACTION,
  ERROR,
  HOTEVENT,
  HOTLINK,
  INTERACTION_LOG,
  LOG_ENTRY_SCRIPT,
  PAGE_START,
  SUBMIT_FORM,
} from "../vxml/protocol.ts";
import { isValid } from "../vxml/syntax.ts";
import { writePage } from "../vxml/writer.ts";
import type { Call } from "./call.ts";
import { handlersInReach } from "./handlers.ts";
import { soundsOf } from "./prompts.ts";
import { substitute } from "./terms.ts";

/** Where the browser sends its next request, and where it finds the root document. */
export interface Addresses {
  next: string;
  root: string;
}

const HOTLINK_EVENT = "audium.hotlink";
const FAILURES = "audium_failures";
const RESENDS = "audium_resends";
const MAX_RESENDS = 2;
const REPORTS = [INTERACTION_LOG, ACTION, ERROR, HOTLINK, HOTEVENT];

const adapterOf = (call: Call): GatewayAdapter => call.registry.adapter(call.settings.gateway);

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

/** The names that a dialog's answers use, wherever in it they stand. */
function answerNames(part: unknown): string[] {
  if (typeof part !== "object" || part === null) return [];
  const action = part as Action;
  return action.kind === "answer" && action.values
    ? Object.keys(action.values)
    : Object.values(part).flatMap(answerNames);
}

const report = (action: string, submit: Action): Action[] => [vxml.assign(ACTION, `'${action}'`), submit];

/** Tells the server, then gives up, then leaves without a word: a failing handler can never loop. */
const onFailure = (call: Call, submit: Action): Action[] => [
  vxml.assign(FAILURES, `${FAILURES}+1`),
  vxml.when(`${FAILURES}>2||${ACTION}=='hangup'||${ACTION}=='transfer'`, [vxml.exit]),
  vxml.assign(ERROR, "_event+': '+(_message||'')"),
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
    { events: disconnectEvents.map((prefix) => `${prefix}.transfer`), actions: report("transfer", submit) },
    { events: disconnectEvents, actions: report("hangup", submit) },
    vxml.on(HOTLINK_EVENT, vxml.assign(HOTLINK, "_message"), submit),
    ...(named.length > 0 ? [{ events: named, actions: failure }] : []),
    ...hotevents,
    vxml.on("noinput nomatch help cancel maxspeechtimeout", vxml.reprompt),
    { events: [], actions: failure },
  ];
}

/** An answer that got no page is sent again: the server runs a turn once, however often it is asked. */
const submitForm = (submit: Action): Form => ({
  id: SUBMIT_FORM,
  items: [vxml.block(submit)],
  catches: [
    {
      events: ["error.badfetch"],
      cond: `${RESENDS}<${MAX_RESENDS}`,
      actions: [vxml.assign(RESENDS, `${RESENDS}+1`), submit],
    },
  ],
});

/** The queued prompts. The server has logged them already. */
function queuedPrompts(call: Call): Action[] {
  return call.queued.map((prompt) => vxml.play({ ...prompt, group: undefined }));
}

const hasRoot = ({ settings: { root } }: Call): boolean =>
  Object.keys(root.variables).length + root.scripts.length > 0;

function write(call: Call, page: Page, root?: string): string {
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
    links: [...(dialog.links ?? []), ...call.flow.hotlinks.map((link) => linkOf(link, "global"))],
    catches: [...(dialog.catches ?? []), ...safetyNet(call, submit)],
    forms: [
      ...(leadIn.length > 0
        ? [{ id: "audium_start_form", items: [vxml.block(...leadIn, vxml.goto(first.id))] }]
        : []),
      ...dialog.forms.map((form) => ({ ...form, links: [...(form.links ?? []), ...local] })),
      submitForm(submit),
    ],
  };
  return write(call, page, addresses.root);
}

/** Plays what is queued and comes straight back. */
export const CARRY_ON: Dialog = vxml.dialog(vxml.block(vxml.answer()));

/** Makes the browser play its queue to the end. Without a field it would fetch a loop's pages as fast as it could. */
export const HOLD: Dialog = vxml.dialog(
  vxml.field({
    name: "hold",
    builtIn: { type: "digits", parameters: { length: 1 } },
    modes: ["dtmf"],
    properties: { timeout: "0s" },
    catches: [vxml.on("noinput nomatch", vxml.answer())],
    filled: [vxml.answer()],
  }),
);

/** The call is over on the server, so only a browser error still has anything to report. */
function lastPage(call: Call, addresses: Addresses, actions: readonly Action[]): string {
  const submit: Action = { kind: "submit", next: addresses.next, names: [ACTION, ERROR] };
  return write(call, {
    variables: [ACTION, ERROR].map((name) => ({ name, expr: "''" })),
    catches: [
      { events: adapterOf(call).disconnectEvents, actions: [vxml.exit] },
      vxml.on(
        "",
        vxml.when(`${ACTION}!=''`, [vxml.exit]),
        vxml.assign(ERROR, "_event+': '+(_message||'')"),
        ...report("abandon", submit),
      ),
    ],
    ...vxml.dialog(vxml.block(...queuedPrompts(call), ...actions)),
  });
}

export const disconnectPage = (call: Call, addresses: Addresses): string =>
  lastPage(call, addresses, [vxml.disconnect]);

export const returnPage = (
  call: Call,
  addresses: Addresses,
  values: Readonly<Record<string, string>>,
): string =>
  lastPage(call, addresses, [
    ...Object.entries(values).map(([name, value]) => vxml.declare(name, vxml.literal(value))),
    { kind: "return", names: Object.keys(values) },
  ]);

export function rootPage(call: Call): string {
  const { variables, scripts } = call.settings.root;
  const page: Page = {
    variables: Object.entries(variables).map(([name, expr]) => ({ name, expr: expr || undefined })),
    scripts: scripts.map((source) => ({ source })),
    forms: [],
  };
  return write(call, page);
}

const standalone = (...actions: Action[]): string =>
  writePage({ catches: [vxml.on("", vxml.exit)], ...vxml.dialog(vxml.block(...actions)) }, standardAdapter);

/** For when there is no call to go on with. It never comes back to the server, so it cannot loop. */
export const apologyPage = (): string =>
  standalone(
    vxml.play("Sorry, we cannot take your call right now. Please try again later."),
    vxml.disconnect,
  );

export const exitPage = (): string => standalone(vxml.exit);
