// What the engine can do for a Java component in the middle of its run.
import type { SessionApi } from "../../core/engine/session-api.ts";
import type { Awaitable } from "../../core/flow/components/component.ts";
import type { Json } from "../../core/flow/json.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";
import type { Answer } from "./protocol.ts";
import { convertBuiltIn, type SayQuestion } from "./say/built-in.ts";
import type { Tags } from "./tags.ts";

/** By kind, as `Invocation.ask` names it. */
export type Answerers = Readonly<Record<string, (argument: never) => Awaitable<Json | undefined>>>;

/** What any component of a call may ask. */
export const callAnswerers = (api: SessionApi, tags: Tags): Answerers => ({
  substitute: (tag: string) => api.substitute(tags.read(tag)),
  say: (question: SayQuestion) => convertBuiltIn(question, api.settings),
});

/** A failure goes back to Java too, as an exception that the component may catch. */
export async function answerTo(question: string, answerers: Answerers): Promise<Answer> {
  const { kind, argument } = JSON.parse(question) as { kind: string; argument: never };
  try {
    const answerer = own(answerers, kind);
    if (!answerer) throw new Error(`this kind of component cannot ask for ${kind}`);
    return { question, value: await answerer(argument) };
  } catch (error) {
    return { question, error: messageOf(error) };
  }
}
