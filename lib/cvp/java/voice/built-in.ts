// Cisco's elements inside a Java class: the engine's own element does the work, with the configuration that Java prepared.

import { componentFor } from "../../../core/engine/invoke.ts";
import { engineCallOf } from "../../../core/engine/session-api.ts";
import { contextOf, nodeNamed, type Submitted } from "../../../core/engine/visit.ts";
import type { ElementComponent, PageResult, Plays } from "../../../core/flow/components/component.ts";
import type { Context, ElementCall } from "../../../core/flow/components/session-api.ts";
import type { ElementConfig } from "../../../core/flow/graph.ts";
import type { Json } from "../../../core/flow/json.ts";
import type { ChangeMakers } from "../changes.ts";
import type { BuiltInResult } from "./protocol.ts";

/** One of Cisco's elements that waits for an answer. Calls store it. */
export interface Waiting {
  className: string;
  config: ElementConfig;
  state: Json;
  /** The exit that it takes whatever the answer. */
  exit?: string;
}

type Fields = Readonly<Record<string, string>>;

function contextFor(base: Context<ElementCall>, component: ElementComponent, config: ElementConfig) {
  const call = engineCallOf(base.call);
  return contextOf(call, nodeNamed(call, base.call.element), component, base, config);
}

function voiceContext(base: Context<ElementCall>, { className, config, state }: Omit<Waiting, "exit">) {
  const component = componentFor(engineCallOf(base.call), "voice", className);
  return {
    component,
    context: { ...contextFor(base, component, config), state: state ?? component.state ?? null },
  };
}

export async function builtInPage(base: Context<ElementCall>, waiting: Waiting): Promise<PageResult> {
  const { component, context } = voiceContext(base, waiting);
  return component.page(context);
}

export async function builtInHangUp(
  base: Context<ElementCall>,
  waiting: Waiting,
  sent: Submitted,
): Promise<void> {
  const { component, context } = voiceContext(base, waiting);
  await component.hangUp?.({ ...context, ...sent });
}

export interface Answered extends Plays {
  result: BuiltInResult;
  state: Json;
}

export async function builtInAnswer(
  base: Context<ElementCall>,
  waiting: Waiting,
  sent: Submitted,
): Promise<Answered> {
  const { className, exit, state } = waiting;
  if (exit !== undefined) return { result: { className, exit }, state };
  if (sent.input.maxDisconfirmed) return { result: { className, exit: "max_disconfirmed" }, state };
  const { component, context } = voiceContext(base, waiting);
  const answer = await component.answer?.({ ...context, ...sent });
  if (!answer) throw new Error(`${className} did nothing with the caller's answer`);
  const { play } = answer;
  if ("exit" in answer) return { result: { className, exit: answer.exit }, state, play };
  return { result: { className, refusals: Object(answer.again).noes }, state: answer.again, play };
}

/** The name of the field on CVP's own page, where it is known. Subclasses read it before they call `super`. */
function fieldOf({ className, config, state }: Waiting): string | undefined {
  if (Object(state).confirming) return undefined;
  if (className.includes(".MBasicDigit")) return "digit_capture_fld";
  if (className.endsWith(".MYesNoMenu")) return "yesNo_fld";
  if (className.endsWith("OptionMenu")) return "choice_fld";
  const [named] = config.settings.field_name ?? [];
  return className.includes(".MFoundationForm")
    ? (typeof named === "string" && named.trim()) || "foundation_fld"
    : undefined;
}

/** The answer to one of our pages, as the parameters that CVP's page would have sent. */
export function asCvpParameters(call: ElementCall, waiting: Waiting, input: Submitted["input"]): Fields {
  const field = fieldOf(waiting);
  // Our menus send the exit, and CVP's the option's value.
  const value = field === "choice_fld" && input.value ? call.elementData(call.element) : input.value;
  const { maxNoInput, maxNoMatch, confidence1: confidence } = input;
  const all = { ...(field && { [field]: value }), maxNoInput, maxNoMatch, confidence };
  return Object.fromEntries(Object.entries(all).flatMap(([name, text]) => (text ? [[name, text]] : [])));
}

/** The other way round, for a subclass that wrote the element's page itself. Nothing, if the page was about something else. */
export function asOurInput(waiting: Waiting, parameters: Fields): Submitted["input"] | undefined {
  const { maxNoInput, maxNoMatch, maxDisconfirmed, completeNBestStr = "" } = parameters;
  if (maxNoInput || maxNoMatch || maxDisconfirmed) return { maxNoInput, maxNoMatch, maxDisconfirmed };
  const field = fieldOf(waiting);
  const value = field === "choice_fld" ? undefined : parameters[field ?? ""];
  if (value === undefined) return undefined;
  const [, utterance1, inputmode1] = completeNBestStr.split("^^^");
  const confidence1 = parameters.digit_confidence ?? parameters.confidence;
  return { value, interpretation1: value, utterance1, inputmode1, confidence1 };
}

/** For Java actions that extend or embed one of Cisco's. */
export const builtInActions = (base: Context<ElementCall>): ChangeMakers => ({
  builtInAction(_api, className: string, settings: ElementConfig["settings"]) {
    const component = componentFor(engineCallOf(base.call), "action", className);
    return component.run(contextFor(base, component, { settings, audio: [] }));
  },
});
