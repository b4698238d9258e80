// The main flow and the subflows, with what holds across each of them.
import {
  elementNamed,
  type Graph,
  type Handler,
  type Hotlink,
  nodesOf,
  type Target,
} from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { calledIn } from "../../cvp/read/subflows.ts";
import { type Importing, parametersOf, writeTarget } from "./nodes.ts";
import { exitLinks, writeCommonOptions, writeHandler, writeLink } from "./options.ts";
import { writePages } from "./pages.ts";
import type { Exported, SourceFile } from "./source-file.ts";
import {
  array,
  block,
  type Code,
  call,
  comment,
  type Member,
  object,
  optionalArray,
  optionalObject,
  property,
  quote,
} from "./syntax.ts";

const optionalBlock = (members: readonly Member[]): Member => members.length > 0 && block(members);

function writeFlowHandler(
  file: SourceFile,
  handler: Handler,
  target: Target | undefined,
  graph: Graph,
): Member {
  return property(
    handler.exit,
    object([`...${writeHandler(file, handler)}`, `to: ${writeTarget(file, target, graph)}`]),
  );
}

function writeHotlink(file: SourceFile, link: Hotlink, graph: Graph): Member {
  const { name, event, target } = link;
  const to = (target !== undefined || !event) && `to: ${writeTarget(file, target, graph)}`;
  return property(name, object([...writeLink(link), event && `event: ${quote(event)}`, to]));
}

export function writeMainFlow(file: SourceFile, importing: Importing): Code {
  const { flow, components, notes, subflows } = importing;
  const { main } = flow;
  const { elements, wiring } = writePages(file, "", main, importing);
  const noted = (name: string, member: Member) =>
    comment(elementNamed(main, name) ? [] : notes.on("", "element", name)) + member;
  const hotevents = flow.hotevents.map(({ name, events, component, target }) => {
    const to = target !== undefined && `to: ${writeTarget(file, target, main)}`;
    const on = `on: ${components.write(file, "hotevent", component)}`;
    return noted(
      name,
      property(name, object([on, events !== undefined && `events: ${array(events.map(quote))}`, to])),
    );
  });
  const called = new Set(calledIn(nodesOf(flow)));
  const uncalled = [...subflows]
    .filter(([name]) => !called.has(name))
    .map(([, exported]) => file.use(exported));
  const options = optionalObject([
    property(
      "hotlinks",
      optionalBlock(flow.hotlinks.map((link) => noted(link.name, writeHotlink(file, link, main)))),
    ),
    property("hotevents", optionalBlock(hotevents)),
    property(
      "handlers",
      optionalBlock(
        flow.handlers.map((one) => noted(one.exit, writeFlowHandler(file, one, one.target, main))),
      ),
    ),
    property("errorElement", flow.errorElement !== undefined && writeTarget(file, flow.errorElement, main)),
    uncalled.length > 0 && `\n// Nothing calls these.\nsubflows: ${optionalArray(uncalled)}`,
  ]);
  return call(`${file.call("flow", elements)}.wire`, writeTarget(file, main.start, main), wiring, options);
}

export function writeSubflow(name: string, graph: Graph, exported: Exported, importing: Importing): void {
  const start = typeof graph.start === "string" ? elementNamed(graph, graph.start) : undefined;
  if (start?.kind !== "subflowStart") throw new Error(`the subflow "${name}" has no Subflow Start`);
  const { config, exits } = start;
  const file = importing.output.file(
    exported.from,
    `The subflow "${name}".`,
    ...importing.notes.on(name, "element", start.name),
  );
  const { elements, wiring } = writePages(file, name, graph, importing);
  const handlers = (config.handlers ?? []).map((one) =>
    writeFlowHandler(file, one, own(exits, one.exit), graph),
  );
  const hotlinks = exitLinks(config).map((link) =>
    writeHotlink(file, { ...link, target: own(exits, link.name) }, graph),
  );
  const options = optionalObject([
    start.name !== name && `startName: ${quote(start.name)}`,
    ...writeCommonOptions(file, config),
    property("handlers", optionalBlock(handlers)),
    property("hotlinks", optionalBlock(hotlinks)),
  ]);
  const unwired = file.call("subflow", quote(name), array(parametersOf(graph).map(quote)), elements);
  const wired = call(`${unwired}.wire`, writeTarget(file, exits.next, graph), wiring, options);
  file.statements.push(`export const ${exported.name} = ${wired};`);
}
