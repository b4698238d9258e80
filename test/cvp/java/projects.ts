// Projects with Java on disk, and what a build says of them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describeProblem } from "../../../lib/core/flow/problem.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { filesIn } from "../../../lib/tools/build/zip.ts";
import { libraryJar } from "../../../lib/tools/java/library.ts";
import { actionClass, javaFile } from "./scenes.ts";

export function writeFiles(files, folder = scratchFolder()) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

export const only = (files, pattern) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => pattern.test(path)));

/** The class files of some sources, as Java 8 would have left them. Sources of `com.audium` stand before our library. */
export async function compiled(sources, { release = "8", classPath = [] } = {}) {
  const [from, to] = [writeFiles(sources), scratchFolder()];
  const path = [...classPath, await libraryJar()].join(delimiter);
  const flags = ["--release", release, "-nowarn", "-J-XX:TieredStopAtLevel=1", "-cp", path, "-d", to];
  execFileSync("javac", [...flags, ...Object.keys(sources)], { cwd: from, stdio: "pipe" });
  return filesIn(to);
}

/** The source file of an action in the package `shop`. */
export const action = (name, body, members) => javaFile(actionClass(name, body, members));

/** An action that leaves a word in the session data of its own name. */
export const saying = (name, word) => action(name, `data.setSessionData("${name}", "${word}");`);

/** A flow that runs these actions in turn, and then says what each left under its name. */
export const flowOf = (...names) => `import * as o from "offhook";
  export default o.flow({
    ${names.map((name) => `${name}: o.registeredElement("action", "shop.${name}", ["done"])({}),`).join("\n")}
    tell: o.play(o.say(${names.map((name) => `o.term.session("${name}")`).join(', " ", ')})),
  }).wire("${names[0]}", { ${names.map((name, index) => `${name}: "${names[index + 1] ?? "tell"}"`)}, tell: o.hangUp });`;

/** `lines` has each problem as `severity kind: text`, with files named from the application's folder. */
export async function build(folder) {
  const out = scratchFolder();
  const built = await buildApplication(folder, out);
  const file = join(out, built.name, "java.json");
  const lines = built.problems.map(
    (problem) =>
      `${problem.severity} ${problem.kind}: ${describeProblem(problem)
        .replace(`${folder}: `, "")
        .replace(`${folder}/`, "")
        .replace(dirname(folder), "..")}`,
  );
  return { ...built, lines, manifest: existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined };
}
