import { parseArgs } from "node:util";
import { folderCatalog } from "../../aws/host/catalog.ts";
import * as heavy from "../../builtins/elements/bundled.ts";
import * as light from "../../builtins/elements/index.ts";
import type { Component, ElementComponent } from "../../core/flow/components/component.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import { describeProblem } from "../../core/flow/problem.ts";
import { buildApplication } from "../../tools/build/application.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { print, reserveOutput, UsageError } from "../output.ts";
import { describeElement, type ElementDescription, markdownOf } from "../reports/elements.ts";

const isElement = (component: Component): component is ElementComponent =>
  ["voice", "action", "decision"].includes(component.role);

export const builtIn = Object.entries<object>({ ...light, ...heavy })
  .flatMap(([exported, element]) => {
    const { component } = element as { component?: ElementComponent };
    return component ? [describeElement(component.name ?? exported, component, "built-in", exported)] : [];
  })
  .sort((first, second) =>
    `${first.folder} ${first.name}`.localeCompare(`${second.folder} ${second.name}`, "en", { numeric: true }),
  );

/** The named elements of an application and of `common`. */
async function elementsOf(folder: string): Promise<ElementDescription[]> {
  const out = scratchFolder();
  const { name, flow, problems } = await buildApplication(folder, out);
  if (!flow) throw new Error(problems.map(describeProblem).join("\n"));
  const { code = {} } = (await folderCatalog(out).load(name)) ?? {};
  const found = new Map<string, ElementDescription>();
  for (const { name: key, component, layer } of new Registry(code, []).all) {
    const unnamed = component.name === undefined && key.includes("/");
    if (isElement(component) && !unnamed && !found.has(key) && !builtIn.some((one) => one.name === key))
      found.set(key, describeElement(key, component, layer));
  }
  return [...found.values()];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" }, markdown: { type: "boolean" } },
  });
  const [folder, extra] = positionals;
  if (extra !== undefined) throw new UsageError("elements takes one folder at most");
  reserveOutput();
  const elements = [...builtIn, ...(folder === undefined ? [] : await elementsOf(folder))];
  const width = Math.max(...elements.map(({ name }) => name.length));
  const lines = elements.map(({ name, kind, description = "" }) =>
    `${name.padEnd(width)}  ${kind.padEnd(8)}  ${description}`.trimEnd(),
  );
  print(
    values.json
      ? JSON.stringify({ elements })
      : values.markdown
        ? elements.map(markdownOf).join("\n\n")
        : lines.join("\n"),
  );
  return 0;
}
