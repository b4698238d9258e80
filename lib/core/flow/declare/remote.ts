// Components that live behind a URL and speak CVP's XML API.
import type { Component, Role } from "../components/component.ts";
import type { Text } from "../text.ts";
import type { NodeOptions } from "./config.ts";
import { type FlowNode, nodeOf } from "./node.ts";

export interface Remote {
  readonly uri: Text;
}

/** Turns a URL into a component. The host supplies it. */
export interface RemoteProtocol {
  role: "remote";
  name: string;
  componentAt(role: Role, uri: Text): Component | undefined;
}

/**
 * Names a URL that speaks the XML API, in place of a dynamic configuration, a call start action or a call end
 * action.
 */
export const remote = (uri: Text): Remote => ({ uri });

/** An action whose code is behind a URL that speaks the XML API. */
export const remoteAction = <const Extra extends string = never>(
  uri: Text,
  options?: NodeOptions<Extra>,
): FlowNode<"done" | NoInfer<Extra>> =>
  nodeOf(["done"], {}, options, () => ({ kind: "action", component: { uri } }));

/** A decision whose code is behind a URL that speaks the XML API. */
export const remoteDecision = <const Exit extends string, const Extra extends string = never>(
  uri: Text,
  exits: readonly Exit[],
  options?: NodeOptions<Extra>,
): FlowNode<NoInfer<Exit | Extra>> =>
  nodeOf(exits, {}, options, () => ({ kind: "decision", component: { uri } }));
