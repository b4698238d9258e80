// Nodes that ask the caller nothing.
import {
  audioOf,
  type Code,
  type CodeNode,
  decision,
  type FlowNode,
  hangUp,
  type Named,
  type NodeOptions,
  onError,
  type PromptInput,
  type Text,
} from "../../../api.ts";
import { applicationModifier } from "../actions/application-modifier.ts";
import { audio } from "../voice/audio.ts";
import { deferringErrors } from "./declared.ts";

/** Plays a prompt and goes on. */
export const play = (...prompt: PromptInput[]): FlowNode<"done"> =>
  deferringErrors(() => audio({ initial_audio_group: audioOf(prompt) }));

/** Plays a prompt and hangs up, so it has no exits. */
export const goodbye = (...prompt: PromptInput[]): FlowNode<never> => ({
  ...play(...prompt),
  exits: [],
  ownWires: { done: hangUp },
});

/** Changes the language for the rest of the call, to a tag such as `es-US`. */
export const switchLanguage = (language: Text): FlowNode<"done"> =>
  deferringErrors(() => {
    if (!language) throw new TypeError("it needs a language, such as es-US");
    return applicationModifier({ language });
  });

/** A `decision` that reaches another system. It has one more exit, `failed`, for when its code throws or runs late. */
export function backend<const Exit extends string, const Extra extends string = never>(
  exits: readonly Exit[],
  decide: Code<NoInfer<Exit>>,
  options: NodeOptions<Extra> & Named = {},
): CodeNode<NoInfer<Exit | Extra> | "failed"> {
  // Handlers are tried in order, so those given come before the one that takes every error.
  const handlers: NodeOptions["handlers"] = { ...options.handlers, failed: onError() };
  return decision<Exit, string>(exits, decide, { ...options, backend: true, handlers }) as CodeNode<
    Exit | Extra | "failed"
  >;
}
