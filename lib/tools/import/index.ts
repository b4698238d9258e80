// An import from end to end: translate, verify the result in a scratch folder, and only then write it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ComponentsModule } from "../../core/flow/components/registry.ts";
import { nodesOf } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { withApplication } from "../../cvp/read/locate.ts";
import type { Gap } from "./components.ts";
import { audioFiles, portedCode, writeAll } from "./files.ts";
import { classesToPort, importJava } from "./java.ts";
import { libraryWith } from "./load-library.ts";
import { readSource } from "./source.ts";
import { load, verify } from "./verify.ts";
import { translate } from "./write-source.ts";

export interface Imported {
  name: string;
  elements: number;
  /** Within the output folder. */
  files: string[];
  gaps: Gap[];
  /** The classes that go on running as Java, if any do. */
  java?: string[];
  /** Parts left out, type errors, and differences between the two graphs. */
  problems: Problem[];
}

async function componentsIn(...folders: string[]): Promise<ComponentsModule | undefined> {
  const file = folders.map((folder) => join(folder, "components.ts")).find(existsSync);
  return file === undefined ? undefined : load(file);
}

export const importApplication = (
  path: string,
  out: string,
  options: { force: boolean; port?: readonly string[] },
): Promise<Imported> =>
  withApplication(path, async (located) => {
    // Components are resolved as the application will find them in its new folder.
    const code = {
      own: await componentsIn(located.folder, out),
      common: await componentsIn(join(out, "../common")),
    };
    const { registry } = libraryWith(code);
    const { flow, notes, unread } = readSource(located, registry);
    const toPort = classesToPort(flow, options.port ?? []);
    const found = await importJava(located, flow, registry, out);
    const java = found.components.filter(([name]) => !toPort.has(name));
    const library = libraryWith({ ...code, java });
    const ported = portedCode(located.folder, out);
    const { files: generated, gaps } = await translate(flow, notes, library, [...ported.keys()]);
    const problems = [...unread, ...found.problems, ...(await verify(flow, generated, { ...code, java }))];
    const files = new Map([...audioFiles(located.folder, out), ...found.files, ...generated, ...ported]);
    writeAll(out, files, options);
    const elements = nodesOf(flow).length;
    return {
      name: flow.name,
      elements,
      files: [...files.keys()].sort(),
      gaps,
      java: java.length > 0 ? [...new Set(java.map(([name]) => name))] : undefined,
      problems,
    };
  });
