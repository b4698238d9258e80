// What the server puts around an element's dialog: queued prompts, hotlinks, variables and the safety net.
import { type ElementConfig, EMPTY_CONFIG, type LocalHotlink } from "../../flow/graph.ts";
import { RecentResults } from "../../flow/recent.ts";
import { mapValues } from "../../flow/record.ts";
import type { GatewayAdapter } from "../../vxml/adapter.ts";
import { builtInAdapters } from "../../vxml/adapters/index.ts";
import * as vxml from "../../vxml/build.ts";
import type { Action, Dialog, FormItem, Grammar, Link, Page } from "../../vxml/page.ts";
import { HOTLINK_EVENT, LOG_ENTRY_SCRIPT, PAGE_START, REPORTS } from "../../vxml/protocol.ts";
import { checked, isValid } from "../../vxml/syntax.ts";
import { writePage } from "../../vxml/writer.ts";
import type { Call } from "../call.ts";
import { substitute } from "../terms.ts";
import { adapterOf, withHints } from "./browser.ts";
import { HOLD, holdWithLinks } from "./hold.ts";
import { RESENDS, resending, resetResends, safetyNet, submitForm } from "./safety-net.ts";

/** Where the browser sends its next request, and where it finds the root document. */
export interface Addresses {
  next: string;
  root: string;
  /** Parameters that tie an invoked application to this turn of this call. */
  caller: string;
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

/**
 * Tells a subdialog that is an application of this server who invoked it, and retries its first request if that
 * fails.
 */
const withCallerParameters = (item: FormItem, caller: string): FormItem =>
  item.kind === "subdialog" && /^Server\?[^#]*$/.test(item.src)
    ? {
        ...item,
        src: `${item.src}&${caller}`,
        catches: [resending([]), ...(item.catches ?? [])],
        filled: [resetResends, ...(item.filled ?? [])],
      }
    : item;

/** The names that a dialog's answers use, wherever in it they stand. */
function answerNames(part: object, names: string[] = []): string[] {
  const action = part as Action;
  if (action.kind === "answer" && action.values) names.push(...Object.keys(action.values));
  else
    for (const inner of Object.values(part))
      if (typeof inner === "object" && inner) answerNames(inner, names);
  return names;
}

/** Declares what the page submits, its counter of resends and its clock, and then the function that logs. */
function preambleOf(submitted: readonly string[]): string {
  const declarations = [
    ...submitted.map((name) => `${checked("variable", name)}=''`),
    `${RESENDS}=0`,
    `${PAGE_START}=new Date().getTime()`,
  ];
  return `var ${declarations.join()};${LOG_ENTRY_SCRIPT}`;
}

/** The queued prompts. The server has logged them already. */
export function queuedPrompts(call: Call): Action[] {
  return call.queued.map((prompt) => vxml.play({ ...prompt, group: undefined }));
}

const hasRoot = ({ settings: { root } }: Call): boolean =>
  Object.keys(root.variables).length + root.scripts.length > 0;

/** Most pages are the same for every caller, as their addresses hold placeholders. */
const writtenPages = new RecentResults<string>(200);

function written({ state }: Call, page: Page, adapter: GatewayAdapter): string {
  const writeAnew = (): string => writePage(page, adapter);
  // A secret must not outlive its call, and a user's adapter may write a page differently each time.
  if (state.secrets.length > 0 || !builtInAdapters.includes(adapter)) return writeAnew();
  return writtenPages.get(adapter.name + JSON.stringify(page), writeAnew);
}

export function write(call: Call, page: Page, root?: string): string {
  const { language, encoding } = call.settings;
  const properties = { ...call.settings.root.properties, ...page.properties };
  const text = written(
    call,
    { ...page, language, encoding, properties, root: hasRoot(call) ? root : undefined },
    adapterOf(call),
  );
  call.queued = [];
  return text;
}

export function dialogPage(
  call: Call,
  addresses: Addresses,
  given: Dialog,
  config: ElementConfig = EMPTY_CONFIG,
): string {
  const local = (config.hotlinks ?? []).map((link) => linkOf(link, "local"));
  const dialog = given === HOLD ? holdWithLinks([...local, ...globalLinks(call)]) : given;
  const [first] = dialog.forms;
  if (!first) throw new Error("it gave a page with no form");
  const names = [...new Set([...answerNames(dialog), ...REPORTS])];
  const submit: Action = {
    kind: "submit",
    next: withHints(call, addresses.next),
    names,
    multipart: dialog.uploads,
  };
  const leadIn = queuedPrompts(call);
  const properties = Object.entries(config.properties ?? {}).filter(([name]) => isValid("property", name));
  const page: Page = {
    properties: {
      ...mapValues(Object.fromEntries(properties), (value) => substitute(call, value)),
      ...dialog.properties,
    },
    preamble: preambleOf(names),
    variables: dialog.variables,
    scripts: dialog.scripts,
    links: [...(dialog.links ?? []), ...globalLinks(call)],
    catches: [...(dialog.catches ?? []), ...safetyNet(call, call.flow.hotlinks.length + local.length > 0)],
    forms: [
      ...(leadIn.length > 0
        ? [{ id: "audium_start_form", items: [vxml.block(...leadIn, vxml.goto(first.id))] }]
        : []),
      ...dialog.forms.map((form) => ({
        ...form,
        items: form.items.map((item) => withCallerParameters(item, withHints(call, addresses.caller))),
        links: [...(form.links ?? []), ...local],
      })),
      submitForm(submit),
    ],
  };
  const text = write(call, page, withHints(call, addresses.root));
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
