import { writeFileSync } from "node:fs";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { describeProblem } from "../../core/flow/problem.ts";
import { buildApplication } from "../../tools/build/application.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { mermaidOf, svgOf } from "../../tools/console/diagram/files.ts";
import { sheetsOf } from "../../tools/console/diagram/sheets.ts";
import { print, reserveOutput, UsageError } from "../output.ts";

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { format: { type: "string" }, page: { type: "string" }, out: { type: "string" } },
  });
  const [folder, extra] = positionals;
  if (folder === undefined || extra !== undefined) throw new UsageError("graph needs one folder or zip");
  const {
    out,
    page,
    format = [".mmd", ".mermaid"].includes(extname(out ?? "")) ? "mermaid" : "svg",
  } = values;
  if (format !== "svg" && format !== "mermaid")
    throw new UsageError(`--format is svg or mermaid, not "${format}"`);
  reserveOutput();
  const { name, flow, problems } = await buildApplication(folder, scratchFolder());
  // A flow with errors is still worth looking at.
  if (!flow) throw new Error(problems.map(describeProblem).join("\n"));
  const all = sheetsOf(flow);
  const sheets = all.filter(({ title }) => title === (page ?? title));
  if (sheets.length === 0)
    throw new Error(
      `${name} has no page or subflow "${page}"; it has ${all.map(({ title }) => title).join(", ")}`,
    );
  const text = format === "svg" ? await svgOf(sheets) : mermaidOf(sheets);
  if (out === undefined) print(text);
  else writeFileSync(out, `${text}\n`);
  return 0;
}
