import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { describeProblem, messageOf, type Problem, problemLines } from "../../core/flow/problem.ts";
import { cvpForm } from "../../cvp/index.ts";
import { type Imported, importApplication } from "../../tools/import/index.ts";
import { NotImportable } from "../../tools/import/source.ts";
import { counted, print, reserveOutput, UsageError } from "../output.ts";

function summary({ name, elements, files, gaps, java, problems }: Imported, out: string): string[] {
  const section = (title: string, lines: readonly string[]) =>
    lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];
  const gapsOf = (wanted: string) =>
    gaps
      .filter(({ kind }) => kind === wanted)
      .map(({ javaClass, file }) => `${javaClass}: ${join(out, file)}`);
  const unread = problems.filter((problem) => problem.unread);
  const others = problems.filter((problem) => !problem.unread);
  const proven = unread.length === 0 && !others.some(({ kind }) => kind === "type" || kind === "difference");
  const renamed = basename(resolve(out));
  return [
    `${name}: wrote ${counted(elements, "element")} in ${counted(files.length, "file")} to ${out}.`,
    ...(proven ? ["The result type-checks, and compiles to the same flow as its source."] : []),
    ...(renamed === name ? [] : [`It is named after its folder, so gateways must now ask for ${renamed}.`]),
    ...(cvpForm(out) ? ["That folder also holds a CVP flow. From now on, app.ts runs in its place."] : []),
    ...(java ? [`Its Java goes on running as it is, for ${java.length} of its classes.`] : []),
    ...section("Java classes to port:", gapsOf("needs-port")),
    ...section("Cisco's parts that Offhook lacks:", gapsOf("unsupported")),
    ...section("Not read, so the result may not do what its source does:", unread.map(describeProblem)),
    ...section("To look at:", others.map(describeProblem)),
    "",
    `Next: offhook check ${out}`,
  ];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: "string" },
      force: { type: "boolean", default: false },
      port: { type: "string", multiple: true },
      json: { type: "boolean" },
    },
  });
  const { out, force, port, json } = values;
  const [path] = positionals;
  if (path === undefined || positionals.length > 1) throw new UsageError("import takes one folder or zip");
  if (!out) throw new UsageError("import needs --out, the folder to write to");
  reserveOutput();
  try {
    const imported = await importApplication(path, out, { force, port });
    print(json ? JSON.stringify(imported) : summary(imported, out).join("\n"));
    return imported.problems.some(({ unread }) => unread) ? 1 : 0;
  } catch (error) {
    const problems: readonly Problem[] =
      error instanceof NotImportable
        ? error.problems
        : [{ severity: "error", kind: "import", message: messageOf(error) }];
    if (json) print(JSON.stringify({ files: [], gaps: [], problems }));
    console.error([...problemLines(problems), "Nothing was written."].join("\n"));
    return 1;
  }
}
