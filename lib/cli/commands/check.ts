import { parseArgs } from "node:util";
import { graphsOf } from "../../flow/graph.ts";
import { buildApplication } from "../build/application.ts";
import { print, problemLines, reserveOutput, scratchFolder, UsageError } from "../output.ts";

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" } },
  });
  if (positionals.length === 0) throw new UsageError("check needs at least one folder");
  reserveOutput();
  const out = scratchFolder();
  const apps = [];
  for (const [index, folder] of positionals.entries()) {
    const { name, flow, problems } = await buildApplication(folder, `${out}/${index}`);
    const elements = flow ? graphsOf(flow).reduce((sum, [, graph]) => sum + graph.elements.length, 0) : 0;
    apps.push({ name, elements, problems });
  }
  const lines = apps.flatMap(({ name, elements, problems }) => [
    `${name}: elements ${elements}, problems ${problems.length}`,
    ...problemLines(problems).map((line) => `  ${line}`),
  ]);
  print(values.json ? JSON.stringify({ apps }) : lines.join("\n"));
  return apps.some(({ problems }) => problems.some(({ severity }) => severity === "error")) ? 1 : 0;
}
