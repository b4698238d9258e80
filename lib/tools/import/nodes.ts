// One node of the graph, and the wires that leave it.

import type { Registry } from "../../core/flow/components/registry.ts";
import { type ElementNode, elementNamed, type Flow, type Graph, type Target } from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { writeGroups } from "./audio.ts";
import type { Notes } from "./comments.ts";
import type { Components, Resolved } from "./components.ts";
import { declaredConfig } from "./defaults.ts";
import { addedExits, possibleExits, staleExits } from "./exits.ts";
import { writeOptions, writeValues } from "./options.ts";
import type { Output } from "./output.ts";
import { writeSettings } from "./settings.ts";
import type { Exported, SourceFile } from "./source-file.ts";
import {
  array,
  block,
  type Code,
  call,
  comment,
  literal,
  type Member,
  object,
  optionalArray,
  optionalObject,
  property,
  quote,
} from "./syntax.ts";
import { writeRule, writeText } from "./text.ts";

/** What writing any part of an application needs. */
export interface Importing {
  flow: Flow;
  registry: Registry;
  components: Components;
  notes: Notes;
  output: Output;
  subflows: ReadonlyMap<string, Exported>;
}

type NodeOf<Kind> = ElementNode & { kind: Kind };

export function parametersOf(graph: Graph | undefined): readonly string[] {
  return graph?.elements.find((node) => node.kind === "subflowStart")?.parameters ?? [];
}

function writeElement(
  file: SourceFile,
  node: NodeOf<"voice" | "action" | "decision">,
  { components, registry }: Importing,
): Code {
  const { kind, component, dynamic } = node;
  const options = writeOptions(file, node.config);
  const exits = possibleExits(node, registry);
  if (typeof component !== "string" && "uri" in component) {
    const uri = writeText(file, component.uri);
    if (kind === "action") return file.call("remoteAction", uri, optionalObject(options));
    return file.call("remoteDecision", uri, array(exits.map(quote)), optionalObject(options));
  }
  const fromData = typeof component === "string" ? undefined : component.className;
  const {
    exported,
    metadata,
    exits: declared = [],
  }: Resolved = typeof component === "string" ? components.get(kind, component) : { exits };
  const config = declaredConfig(node, metadata?.settings);
  const builtIn = exported?.from === "offhook" ? exported.name : undefined;
  const onlyPlays =
    builtIn === "audio" &&
    Object.keys(config.settings).length === 0 &&
    config.audio.every(({ name }) => name === "initial_audio_group");
  if (onlyPlays && config.audio.length > 0 && !dynamic && !optionalObject(options))
    return file.call("play", ...writeGroups(file, config.audio, registry));

  const element = fromData
    ? file.call("registeredElement", quote(kind), writeText(file, fromData), array(exits.map(quote)))
    : components.write(file, kind, component);
  const members = writeSettings(config, { file, registry, metadata, dynamic: dynamic !== undefined });
  const settings = members.filter(Boolean).length > 2 ? block(members) : object(members);
  if (builtIn === "voiceXmlInsert")
    return call(element, array(exits.map(quote)), settings, optionalObject(options));
  options.push(property("exits", optionalArray(exits.filter((exit) => !declared.includes(exit)).map(quote))));
  if (!dynamic) return call(element, settings, optionalObject(options));
  const configure = property("configure", components.write(file, "config", dynamic.source));
  return call(
    `${element}.dynamic`,
    settings,
    object([configure, !dynamic.base && "base: false", ...options]),
  );
}

function writeSubflowCall(
  file: SourceFile,
  node: NodeOf<"subflowCall">,
  { flow, subflows }: Importing,
): Code {
  const callee = subflows.get(node.subflow);
  if (!callee)
    throw new Error(`element "${node.name}" calls the subflow "${node.subflow}", which does not exist`);
  const parameters = parametersOf(own(flow.subflows, node.subflow));
  const given = (wanted: boolean) =>
    writeValues(
      file,
      Object.fromEntries(
        Object.entries(node.arguments).filter(([name]) => parameters.includes(name) === wanted),
      ),
    );
  const extra = optionalObject(given(false));
  const args = [
    ...given(true),
    ...parameters
      .filter((name) => !Object.hasOwn(node.arguments, name))
      .map((name) => property(name, file.call("asWritten"))),
    extra && `...${file.call("undeclared", extra)}`,
  ];
  return call(file.use(callee), object(args), optionalObject(writeOptions(file, node.config)));
}

export function writeNode(file: SourceFile, node: ElementNode, importing: Importing): Code {
  const options = () => optionalObject(writeOptions(file, node.config));
  switch (node.kind) {
    case "rules": {
      const rules = array(node.rules.map((rule) => writeRule(file, rule)));
      return file.call("rules", rules, node.otherwise !== undefined && quote(node.otherwise), options());
    }
    case "flag":
      return file.call("flag", options());
    case "subflowCall":
      return writeSubflowCall(file, node, importing);
    case "subflowReturn":
      return file.call("subflowReturn", optionalObject(writeValues(file, node.results)), options());
    case "subflowStart":
      throw new Error(`element "${node.name}" is a Subflow Start, but no subflow starts there`);
    case "unsupported":
      return file.call("unsupported", quote(node.what), array(Object.keys(node.exits).map(quote)));
    default:
      return writeElement(file, node, importing);
  }
}

export function writeTarget(file: SourceFile, target: Target | undefined, graph: Graph): Code {
  if (target === undefined) return file.api("nowhere");
  if (typeof target === "string") {
    // A subflow's start node is not among the keys of its elements, so the compiler would refuse its name.
    const isKey = ![undefined, "subflowStart"].includes(elementNamed(graph, target)?.kind);
    return isKey ? quote(target) : file.call("asWritten", quote(target));
  }
  if (target.to === "hangUp") return file.api("hangUp");
  const carried = optionalObject([
    property("session", optionalArray(target.session.map(quote))),
    property("elements", optionalArray(target.elements.map(literal))),
  ]);
  return file.call("toApplication", writeText(file, target.application), carried);
}

/** Returns false for a node that has no exits. */
export function writeWires(
  file: SourceFile,
  node: ElementNode,
  graph: Graph,
  { components, registry }: Importing,
): Member {
  const declared =
    "component" in node && typeof node.component === "string"
      ? components.get(node.kind, node.component).exits
      : [];
  const exits = [...new Set([...(declared ?? []), ...possibleExits(node, registry), ...addedExits(node)])];
  const wires = exits.map((exit) => property(exit, writeTarget(file, own(node.exits, exit), graph)));
  const stale = staleExits(node, registry).map(
    (exit) =>
      `Left out: a wire from "${exit}", which is no exit of this element, to ${JSON.stringify(own(node.exits, exit))}.`,
  );
  return wires.length > 0 && comment(stale) + property(node.name, object(wires));
}
