// One application, built once, that holds many short flows. A call picks its flow with the parameter `scene`, or gets the first.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { folderCatalog } from "../../../lib/aws/index.ts";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import { engineCallOf } from "../../../lib/core/engine/session-api.ts";
import { describeProblem } from "../../../lib/core/flow/problem.ts";
import { logger } from "../../../lib/index.ts";
import { parseStep, placeCall } from "../../../lib/phone/index.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { filesIn, zip } from "../../../lib/tools/build/zip.ts";
import { libraryJar } from "../../../lib/tools/java/library.ts";
import { startStack } from "../../../lib/tools/stack/index.ts";

const IMPORTS = `com.audium.server.* com.audium.server.global.* com.audium.server.proxy.* com.audium.server.session.*
  com.audium.server.voiceElement.* com.audium.server.xml.* java.util.* java.math.*`;

export const javaFile = (body) =>
  `package shop;\n${IMPORTS.split(/\s+/)
    .map((name) => `import ${name};`)
    .join("")}\n${body}`;

/** The source of an action, whose body has `data`. */
export const actionClass = (name, body, members = "") =>
  `public class ${name} extends ActionElementBase { ${members}
    public void doAction(String name, ActionElementData data) throws Exception { ${body} } }`;

/** Steps of a scene, as source text. Every exit of a step leads to the next one. The last may name its own target. */
export const runs = (name, settings = {}, options = "{}") => [
  `o.registeredElement("action", "shop.${name}", ["done"])(${JSON.stringify(settings)}, ${options})`,
  ["done"],
];
export const asks = (settings = {}) => [
  `o.digits({ min_digit: 1, max_digit: 4, initial_audio_group: o.say("Keys?"), ...${JSON.stringify(settings)} })`,
  ["done", "max_nomatch", "max_noinput"],
];
export const tells = (name) => [`o.play(o.say(o.term.session("${name}")))`, ["done"]];

function appSource(scenes, options, wireOptions) {
  const nodes = [];
  const wires = [];
  for (const [scene, steps] of Object.entries(scenes)) {
    for (const [index, [source, exits, end = "o.hangUp"]] of steps.entries()) {
      const next = index + 1 < steps.length ? `"${scene}${index + 1}"` : end;
      nodes.push(`${scene}${index}: ${source}`);
      wires.push(`${scene}${index}: { ${exits.map((exit) => `${JSON.stringify(exit)}: ${next}`)} }`);
    }
  }
  const names = Object.keys(scenes);
  return `import * as o from "offhook";
    const pick = o.decision(${JSON.stringify(names)}, ({ call }) => call.session.get("scene") ?? "${names[0]}");
    export default o.application(o.flow({ pick, ${nodes} })
      .wire("pick", { pick: { ${names.map((name) => `${name}: "${name}0"`)} }, ${wires} }, ${wireOptions}), ${options});`;
}

function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

async function jarOf(sources) {
  const [from, to] = [scratchFolder(), scratchFolder()];
  write(from, sources);
  const flags = [
    "--release",
    "8",
    "-nowarn",
    "-J-XX:TieredStopAtLevel=1",
    "-cp",
    await libraryJar(),
    "-d",
    to,
  ];
  execFileSync("javac", [...flags, ...Object.keys(sources)], { cwd: from, stdio: "pipe" });
  return zip(filesIn(to));
}

/** Writes an application, with its classes as sources or as a jar, and gives its folder. */
export async function writeScenes(
  apps,
  name,
  { classes, scenes, options = "{}", wireOptions = "{}", files = {}, asJar = false },
) {
  const sources = Object.fromEntries(
    classes.map((body) => [`shop/${/public class (\w+)/.exec(body)[1]}.java`, javaFile(body)]),
  );
  const folder = join(apps, name);
  write(folder, { "app.ts": appSource(scenes, options, wireOptions), ...files });
  if (asJar) write(folder, { "java/application/lib/shop.jar": await jarOf(sources) });
  else write(join(folder, "java/application/src"), sources);
  return folder;
}

/** Builds and serves applications until the file's tests are over. Calls go to the first unless they name another. */
export async function serveScenes(applications, env = {}) {
  const [apps, out] = [scratchFolder(), scratchFolder()];
  for (const [name, definition] of Object.entries(applications)) {
    const { problems } = await buildApplication(await writeScenes(apps, name, definition), out);
    const errors = problems.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new Error(errors.map(describeProblem).join("\n"));
  }
  let seen = { events: [], log: [] };
  const collector = logger({
    initialize: () => ({
      log(events, call) {
        seen.events.push(...events);
        seen.session = engineCallOf(call).state.session;
        seen.log.push(...activityLines(events, call, {}).map((line) => line.split(",").slice(2).join(",")));
      },
    }),
  });
  const loggers = [{ name: "Collector", logger: collector }];
  const stack = await startStack({
    inMemory: true,
    catalog: folderCatalog(out),
    loggers,
    env,
    sweepEveryMs: 0,
  });
  afterAll(() => stack.stop());
  await stack.sweep();
  await stack.settle();

  async function call(scene, steps = [], { application = Object.keys(applications)[0], ...options } = {}) {
    seen = { events: [], log: [] };
    const { heard } = await placeCall(`${stack.url}?application=${application}&scene=${scene}`, {
      inputs: steps.map(parseStep),
      ani: "2025550142",
      ...options,
    });
    await stack.settle();
    const errors = seen.events.filter(({ type }) => type.endsWith("Error"));
    return { said: heard.map(({ text, src }) => src ?? text), log: seen.log, errors };
  }
  /** For a call's `fetch`: every request meets a JVM that has never seen the call. */
  const onNewJvms = (...request) => stack.java.recycle().then(() => fetch(...request));
  /** The last call's session data, in the stored form that the queue brought to the loggers. */
  const loggersSaw = () => seen.session;
  return { stack, apps, call, onNewJvms, loggersSaw };
}
