// From a flow graph to the text of a TypeScript application.
import type { Flow } from "../../core/flow/graph.ts";
import { writeApplication } from "./application.ts";
import type { Notes } from "./comments.ts";
import { Components, type Gap } from "./components.ts";
import { writeSubflow } from "./flows.ts";
import type { Library } from "./library.ts";
import { isCiscoLogger, keptLoggers } from "./loggers.ts";
import { Output } from "./output.ts";

export interface Translation {
  files: Map<string, string>;
  gaps: Gap[];
}

/** @param kept paths of files that will lie beside the generated ones. */
export async function translate(
  source: Flow,
  notes: Notes,
  library: Library,
  kept: readonly string[] = [],
): Promise<Translation> {
  const { registry, api } = library;
  const flow = { ...source, loggers: keptLoggers(source.loggers, library) };
  const output = new Output([...Object.keys(api), ...kept.map((path) => path.toLowerCase())]);
  const planned = Object.entries(flow.subflows).map(([name, graph]) => {
    const from = output.names.file("subflows", name, "subflow");
    return { name, graph, exported: { name: output.names.constant(name, "subflow"), from } };
  });
  const components = new Components(flow, library, output);
  const subflows = new Map(planned.map(({ name, exported }) => [name, exported]));
  const importing = { flow, registry, components, notes, output, subflows };
  for (const { name, graph, exported } of planned) writeSubflow(name, graph, exported, importing);
  const dropped = source.loggers.filter((logger) => isCiscoLogger(logger, library)).map(({ name }) => name);
  writeApplication(importing, dropped);
  return { files: await output.formatted(), gaps: components.gaps };
}
