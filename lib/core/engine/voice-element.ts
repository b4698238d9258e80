// A voice element's pages, and the answers to them.

import type { PageResult, Plays, VoiceComponent } from "../flow/components/component.ts";
import type { Context, ElementCall } from "../flow/components/session-api.ts";
import type { ElementNode } from "../flow/graph.ts";
import { storable } from "../flow/json.ts";
import type { Sound } from "../vxml/page.ts";
import type { Call } from "./call.ts";
import { componentFor, invoke } from "./invoke.ts";
import { withConversions } from "./pages/conversions.ts";
import { CARRY_ON, HOLD } from "./pages/hold.ts";
import { wordsOfQueued } from "./played.ts";
import type { Running } from "./state.ts";
import {
  applyEntries,
  configOf,
  contextOf,
  placeOf,
  type Stop,
  type Submitted,
  stepOf,
  takeExit,
} from "./visit.ts";

const SPEECH_MS_PER_CHARACTER = 80;

/** An upper bound. A file's length is unknown, so it counts as infinite. */
const playingTime = (sounds: readonly Sound[] = []): number =>
  sounds.reduce<number>((sum, sound) => {
    if (typeof sound === "string") return sum + sound.length * SPEECH_MS_PER_CHARACTER;
    if (sound.kind === "pause") return sum + sound.ms;
    return sum + (sound.kind === "ssml" ? playingTime(sound.children) : Number.POSITIVE_INFINITY);
  }, 0);

function queuePrompts(call: Call, node: ElementNode, { play = [] }: Plays): void {
  for (const prompt of play) {
    if (!prompt) continue;
    if (prompt.group) {
      const words = wordsOfQueued(call, node, prompt);
      call.emit({
        type: "defaultInteraction",
        action: "audio_group",
        value: prompt.group,
        ...(words && { words }),
      });
    }
    if (prompt.sounds.length === 0) continue;
    call.queued.push(prompt);
    call.audioMs += Math.min(playingTime(prompt.sounds), call.settings.timeoutSeconds * 1000);
    call.state.unheard.speakers.push(placeOf(call, node.name));
  }
}

/** An element's last prompts join the next page, unless they need its own properties, event handlers or hotlinks. */
function exitAfterPrompts(
  call: Call,
  node: ElementNode,
  { exit, play = [] }: Plays & { exit: string },
): Stop {
  const config = configOf(call, node);
  const listens = (config.hotlinks ?? []).length > 0;
  const needsOwnPage =
    config.properties !== undefined || listens || node.config.handlers?.some(({ on }) => on === "event");
  if (!needsOwnPage || !play.some((prompt) => prompt?.sounds.length)) return takeExit(call, node, exit);
  (call.state.running as Running).exit = exit;
  return { dialog: listens ? HOLD : CARRY_ON, config };
}

function voiceContext(call: Call, node: ElementNode, component: VoiceComponent, base: Context<ElementCall>) {
  const { scratch = component.state ?? null } = call.state.running as Running;
  return { ...contextOf(call, node, component, base), state: structuredClone(scratch) };
}

export async function showPage(call: Call, node: ElementNode, component: VoiceComponent): Promise<Stop> {
  const running = call.state.running as Running;
  const given: PageResult | undefined = await invoke(
    call,
    stepOf(call, node.name, "page"),
    (base) => component.page(voiceContext(call, node, component, base)),
    component.backend,
  );
  if (typeof given !== "object" || given === null) throw new Error("it gave neither a page nor an exit");
  const result = await withConversions(call, given);
  queuePrompts(call, node, result);
  if ("returns" in result) {
    applyEntries(call, node.name, configOf(call, node).after);
    return { returns: result.returns };
  }
  if (!("forms" in result)) return exitAfterPrompts(call, node, result);
  const { exit, state, subdialogRoot, last, play: _, ...dialog } = result;
  Object.assign(running, { exit, subdialogRoot });
  if (state !== undefined) running.scratch = storable("its scratch data", state);
  return { dialog, config: configOf(call, node), last };
}

export async function answerVoice(call: Call, node: ElementNode, submitted: Submitted): Promise<Stop> {
  const running = call.state.running as Running;
  if (running.exit !== undefined || node.kind !== "voice") return takeExit(call, node, running.exit);
  const component = componentFor(call, "voice", node.component);
  const given = await invoke(
    call,
    stepOf(call, node.name, "answer"),
    (base) => component.answer?.({ ...voiceContext(call, node, component, base), ...submitted }),
    component.backend,
  );
  if (typeof given !== "object" || given === null) throw new Error("it did nothing with the caller's answer");
  const result = await withConversions(call, given);
  queuePrompts(call, node, result);
  if (!("again" in result)) return exitAfterPrompts(call, node, result);
  running.scratch = storable("its scratch data", result.again);
  return showPage(call, node, component);
}

/** Gives the running element the input that came with a hang-up, such as a recording. */
export async function hangUpElement(call: Call, node: ElementNode, submitted: Submitted): Promise<void> {
  if (node.kind !== "voice") return;
  const component = componentFor(call, "voice", node.component);
  if (!component.hangUp) return;
  await invoke(
    call,
    stepOf(call, node.name, "hangUp"),
    (base) => component.hangUp?.({ ...voiceContext(call, node, component, base), ...submitted }),
    component.backend,
  );
}
