// The `words` of a prompt's event. They are left out when a reader of the trace can take them from the flow.
import type { ElementNode } from "../flow/graph.ts";
import { forAttempt, shortened, wordsInFlow, wordsOfSounds } from "../flow/played-words.ts";
import type { Prompt } from "../vxml/page.ts";
import type { Call } from "./call.ts";
import { substituterOf } from "./pages/prompts.ts";
import { MASK, masked } from "./secrets.ts";
import { configOf } from "./visit.ts";

/** Say It Smart spells a secret out where masking would not find it, so words that were made from one are all withheld. */
const shown = (call: Call, { sounds }: Prompt, readSecret: boolean): string =>
  readSecret ? MASK : shortened(masked(wordsOfSounds(sounds), call.state.secrets));

/** Builds the prompt again on a throwaway copy of the call, so that nothing is logged or counted. */
function rebuildPrompts(
  call: Call,
  node: ElementNode,
  group: string,
): { prompts: Prompt[]; readSecret: boolean } | undefined {
  const scratch: Call = Object.assign(Object.create(call), { secretReads: 0, emit() {} });
  try {
    const prompts = substituterOf(scratch).prompts(configOf(call, node), group);
    return { prompts, readSecret: scratch.secretReads > 0 };
  } catch {
    return undefined;
  }
}

/** For a prompt that joins the next page. */
export function wordsOfQueued(call: Call, node: ElementNode, prompt: Prompt): string | undefined {
  if (wordsOfSounds(prompt.sounds) === wordsInFlow(node, prompt.group ?? "", 1)) return undefined;
  return shown(call, prompt, call.secretReads > 0);
}

/** For a prompt that the browser says it played. No code has run since its page was made, so the data is the same. */
export function wordsOfReported(
  call: Call,
  node: ElementNode,
  group: string,
  attempt: number,
): string | undefined {
  const inFlow = wordsInFlow(node, group, attempt);
  if (inFlow !== undefined) return inFlow === wordsInFlow(node, group, 1) ? undefined : shortened(inFlow);
  const { prompts = [], readSecret = false } = rebuildPrompts(call, node, group) ?? {};
  const played = forAttempt(prompts, attempt);
  return played && shown(call, played, readSecret);
}
