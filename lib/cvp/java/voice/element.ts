// A Java voice element. Each request runs its `addXmlBody` once.
import { engineCallOf } from "../../../core/engine/session-api.ts";
import type { Running } from "../../../core/engine/state.ts";
import { configOf, nodeNamed } from "../../../core/engine/visit.ts";
import type {
  AnswerContext,
  PageResult,
  Plays,
  VoiceComponent,
  VoiceContext,
} from "../../../core/flow/components/component.ts";
import { setting } from "../../../core/flow/components/setting.ts";
import { type Json, storable } from "../../../core/flow/json.ts";
import { mapValues } from "../../../core/flow/record.ts";
import type { Dialog, Prompt } from "../../../core/vxml/page.ts";
import type { JavaClass } from "../protocol.ts";
import { runInCall, type Target } from "../run.ts";
import { Tags } from "../tags.ts";
import {
  type Answered,
  asCvpParameters,
  asOurInput,
  builtInAnswer,
  builtInHangUp,
  builtInPage,
  type Waiting,
} from "./built-in.ts";
import { readConfig } from "./config.ts";
import { readDialog } from "./dialog.ts";
import { affectsAudio, joinDialogs } from "./page.ts";
import type { BuiltInPart, VoiceInput, VoiceResult } from "./protocol.ts";
import { submitted } from "./submits.ts";

/** The element's state. Calls store it. */
interface Visit {
  scratch?: VoiceInput["scratch"];
  waiting?: Waiting;
  /** The class made the last page itself, in place of the waiting element. */
  ownPage?: boolean;
  /** Carries the next page from `answer` to `page`, within one turn. */
  next?: PageResult;
}

/** Cisco's elements can leave by these only if their settings set a limit. */
const LIMIT_EXITS = ["max_noinput", "max_nomatch", "max_disconfirmed"];

const visitOf = ({ state }: VoiceContext): Visit => (state ?? {}) as Visit;

interface Share {
  play: Prompt[];
  dialog?: Dialog;
  waiting?: Waiting;
}

/** What the elements of Cisco's that the class called add to its page. */
async function builtInShare(
  context: VoiceContext,
  tags: Tags,
  parts: readonly BuiltInPart[],
  answered: Answered | undefined,
): Promise<Share> {
  const share: Share = { play: [] };
  const queue = ({ play = [] }: Plays = {}) =>
    share.play.push(...play.filter((prompt) => prompt !== undefined));
  for (const { className, config, answered: resumes } of parts) {
    if (resumes) queue(answered);
    if (!config) continue;
    const waiting = {
      className,
      config: readConfig(tags, config),
      state: (resumes && answered?.state) || null,
    };
    const page = await builtInPage(context, waiting);
    queue(page);
    if (!("forms" in page)) continue;
    if (share.dialog)
      throw new Error(`it gave one page to both ${share.waiting?.className} and ${className}`);
    share.dialog = page;
    share.waiting = { ...waiting, state: page.state ?? waiting.state, exit: page.exit };
  }
  return share;
}

async function addXmlBody(
  target: Target,
  context: VoiceContext,
  request: Pick<VoiceInput, "parameters" | "uploads">,
  answered?: Answered,
): Promise<PageResult> {
  const call = engineCallOf(context.call);
  const tags = new Tags(call);
  const visit = visitOf(context);
  const input: VoiceInput = { ...request, scratch: visit.scratch ?? {}, answered: answered?.result };
  const config = configOf(call, nodeNamed(call, context.call.element));
  const result = await runInCall<VoiceResult>(target, context, { config, input, tags });
  const { exit, scratch, builtIns } = result;
  if (result.config)
    (call.state.running as Running).config = storable("its configuration", readConfig(tags, result.config));

  const { play, dialog: builtIn, waiting } = await builtInShare(context, tags, builtIns, answered);
  const own = readDialog(call, result.dialog);
  const needsPage = builtIn || own.forms.length > 0 || (play.length > 0 && affectsAudio(own));
  if (exit !== undefined && !needsPage) return { exit, play };
  // A subclass that refused an answer and asks again itself gives the next one to the same element.
  const refused = builtIns.length === 0 && own.forms.length > 0 && visit.waiting;
  const next: Visit = refused ? { scratch, waiting: refused, ownPage: true } : { scratch, waiting };
  // On CVP a class that ends the session still has its page sent, which is how it returns from a subdialog.
  const last = call.invalidated && own.forms.length > 0;
  return { ...joinDialogs(own, builtIn), exit, play, state: next as Json, last };
}

async function answer(target: Target, context: AnswerContext): Promise<PageResult> {
  const { input, call } = context;
  const { waiting, ownPage } = visitOf(context);
  const own = submitted(input, input);
  const uploads = mapValues(submitted(input, context.uploads), ({ bytes }) =>
    Buffer.from(bytes).toString("base64"),
  );
  // A handler or link that the subclass added to the element's page answers to the subclass.
  const forBuiltIn = waiting && (ownPage || input.sent ? asOurInput(waiting, own) : input);
  if (!waiting || !forBuiltIn) return addXmlBody(target, context, { parameters: own, uploads });
  const answered = await builtInAnswer(context, waiting, { input: forBuiltIn, uploads: context.uploads });
  const parameters = { ...asCvpParameters(call, waiting, forBuiltIn), ...own };
  return addXmlBody(target, context, { parameters, uploads }, answered);
}

export const javaVoiceElement = (
  target: Target,
  { exits, audioGroups = [] }: JavaClass,
): Pick<
  VoiceComponent,
  "exits" | "openExits" | "unusedExits" | "settings" | "page" | "answer" | "hangUp"
> => ({
  exits: exits ?? [],
  openExits: exits === undefined,
  unusedExits: () => LIMIT_EXITS,
  settings: {
    ...Object.fromEntries(
      audioGroups.map((name) => [name, setting.audio({ optional: true, counted: true })]),
    ),
    // The engine keeps the requests of an element with this setting out of the logs.
    secure_logging: setting.boolean({ default: false }),
  },
  page: (context) => visitOf(context).next ?? addXmlBody(target, context, { parameters: {}, uploads: {} }),
  answer: async (context) => ({ again: { next: await answer(target, context) } as unknown as Json }),
  async hangUp(context) {
    const { waiting, ownPage } = visitOf(context);
    if (waiting && !ownPage) await builtInHangUp(context, waiting, context);
  },
});
