// The five kinds of component that the XML API offers.

import type { ConfigContext } from "../../core/flow/components/component.ts";
import type {
  ComponentCall,
  Context,
  ElementCall,
  EndCall,
  StartCall,
} from "../../core/flow/components/session-api.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import type { Text } from "../../core/flow/text.ts";
import { nameOf } from "../xml/config.ts";
import { readDeployedConfig, scopeOf } from "../xml/configuration.ts";
import { readHotlink } from "../xml/hotlink.ts";
import { Place } from "../xml/place.ts";
import { parseXml, type Tag } from "../xml/xml.ts";
import { configDocument } from "./base-config.ts";
import { exchange } from "./exchange.ts";
import {
  applyElementInstructions,
  applyStartInstructions,
  changeSettings,
  raiseError,
  setUser,
  type Timing,
  writeElementData,
  writeLogAndSession,
} from "./instructions.ts";

const INSTRUCTION = /^(?:status|exit_state|error|new_data|log|set_\w+|invalidate_session|vxml_response)$/;

/** Reads a reply, and warns of each tag in it that this kind of component cannot use. */
function replyReader<Result>(
  call: ComponentCall,
  read: (reply: Tag, place: Place) => Result,
): (reply: Tag) => Result {
  return (reply) => {
    if (reply.name === "error") throw new Error(reply.value ?? "it reported an error");
    // Cisco's root tag is not known for every component, so any root is accepted if it holds an instruction.
    if (
      !/^(?:result|configuration)$/.test(reply.name) &&
      !reply.tags.some(({ name }) => INSTRUCTION.test(name))
    )
      throw new Error(`expected <result>, found <${reply.name}>`);
    const problems: Problem[] = [];
    const place = new Place(problems, "");
    const result = read(reply, place);
    place.reportUnread(reply, "warning");
    const fault = problems.find(({ severity }) => severity === "error");
    if (fault) throw new Error(fault.message);
    for (const { message } of problems) call.warn(`in an XML API reply, ${message}`);
    return result;
  };
}

/** The log is written before any error is raised, so that a component can say what led to it. */
function applyCommonInstructions(reply: Tag, call: ComponentCall, timing?: Timing): void {
  writeLogAndSession(reply, call, timing);
  raiseError(reply);
  changeSettings(reply, call);
}

function asElement<Result>(
  uri: Text,
  context: Context<ElementCall>,
  read: (reply: Tag) => Result,
): Promise<Result> {
  const { call } = context;
  const applyReply = (reply: Tag): Result => {
    writeLogAndSession(reply, call, "before");
    writeElementData(reply, call, "before");
    applyCommonInstructions(reply, call, "unmarked");
    const result = read(reply);
    writeElementData(reply, call, "unmarked");
    writeLogAndSession(reply, call, "after");
    writeElementData(reply, call, "after");
    applyElementInstructions(reply, call);
    return result;
  };
  return exchange(uri, context, { name: call.element }, replyReader(call, applyReply));
}

export const runAction = (uri: Text, context: Context<ElementCall>): Promise<void> =>
  asElement(uri, context, (reply) => {
    const status = reply.child("status")?.value ?? "success";
    if (status.toLowerCase() !== "success") throw new Error(status);
  });

export const decide = (uri: Text, context: Context<ElementCall>): Promise<string> =>
  asElement(uri, context, (reply) => {
    const tag = reply.child("exit_state");
    const exit = tag?.value ?? tag?.attribute("name");
    if (exit === undefined) throw new Error("its reply has no <exit_state>");
    return exit;
  });

export function configure(uri: Text, context: ConfigContext): Promise<ElementConfig> {
  const { call, base, elementClass } = context;
  const defaults = base && configDocument(base, call.substitute, elementClass);
  const applyReply = (reply: Tag, place: Place): ElementConfig => {
    raiseError(reply);
    if (reply.name !== "configuration") throw new Error(`expected <configuration>, found <${reply.name}>`);
    changeSettings(reply, call);
    applyElementInstructions(reply, call);
    const hotlinks = reply.all("local_hotlink").map((tag) => readHotlink(nameOf(tag), tag));
    return { ...readDeployedConfig(reply, scopeOf(reply, place)), hotlinks };
  };
  // CVP's releases disagree on the argument's name.
  const extra = { name: call.element, ...(defaults && { defaults, base: defaults }) };
  return exchange(uri, context, extra, replyReader(call, applyReply));
}

export function startCall(uri: Text, context: Context<StartCall>): Promise<void> {
  const { call } = context;
  const applyReply = (reply: Tag): void => {
    applyCommonInstructions(reply, call);
    setUser(reply, call);
    applyStartInstructions(reply, call);
  };
  return exchange(uri, context, {}, replyReader(call, applyReply));
}

function verifyPage(page: string): void {
  try {
    const { name } = parseXml(page);
    if (name !== "vxml") throw new Error(`expected <vxml>, found <${name}>`);
  } catch (error) {
    throw new Error(`its <vxml_response> is no VoiceXML: ${messageOf(error)}`);
  }
}

export function endCall(uri: Text, context: Context<EndCall>): Promise<void> {
  const { call } = context;
  const applyReply = (reply: Tag): void => {
    applyCommonInstructions(reply, call);
    setUser(reply, call);
    const page = reply.child("vxml_response")?.value;
    if (page === undefined) return;
    verifyPage(page);
    call.setFinalPage(page);
  };
  return exchange(uri, context, {}, replyReader(call, applyReply));
}
