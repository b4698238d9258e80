// Keys pressed before their question is asked, by VoiceXML 2.0 sections 4.1.5 and 4.1.8 and its appendix D.
import { type Context, property } from "./context.ts";
import { questionOf } from "./question.ts";
import { milliseconds } from "./step.ts";
import type { Tag } from "./xml.ts";

/** How many of the waiting keys an item collects: up to its terminating key, or until no grammar could take more. */
export async function keysCollected(context: Context, item: Tag, waiting: string): Promise<number> {
  const { accepts, expectsMore } = await questionOf(context, item);
  const termchar = property(context, "termchar") ?? "#";
  const waitsForTermchar = (milliseconds(property(context, "termtimeout")) ?? 0) > 0;
  for (let count = 1; count < waiting.length; count++) {
    const text = waiting.slice(0, count);
    if (expectsMore(text) && text.at(-1) !== termchar) continue;
    const isTerminated = waitsForTermchar && waiting[count] === termchar && accepts({ mode: "dtmf", text });
    return isTerminated ? count + 1 : count;
  }
  return waiting.length;
}
