// app.ts: the application's settings, hooks and loggers.

import { isDeepStrictEqual } from "node:util";
import { DEFAULT_SETTINGS } from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { writeStatic } from "./audio.ts";
import { writeMainFlow } from "./flows.ts";
import { writeLoggers } from "./loggers.ts";
import type { Importing } from "./nodes.ts";
import type { SourceFile } from "./source-file.ts";
import {
  block,
  type Code,
  comment,
  literal,
  type Member,
  object,
  optionalArray,
  property,
} from "./syntax.ts";

function writeAppSettings(file: SourceFile, { flow }: Importing): Member[] {
  const { root, errorAudio, suspendedAudio, ...plain } = flow.settings;
  const defaults = { ...DEFAULT_SETTINGS, ...DEFAULT_SETTINGS.root };
  const changed = <Value>(settings: Record<string, Value>, write: (value: Value) => Code): Member[] =>
    Object.entries(settings)
      .filter(([name, value]) => !isDeepStrictEqual(value, own<unknown>(defaults, name)))
      .map(([name, value]) => property(name, write(value)));
  return [
    ...changed(plain, literal),
    ...changed({ errorAudio, suspendedAudio }, (audio) => writeStatic(file, audio)),
    ...changed({ ...root }, literal),
  ];
}

function writeHooks(file: SourceFile, { flow, components }: Importing): Member[] {
  const { onCallStart, onCallEnd, onAppStart, onAppEnd } = flow;
  const start = onCallStart && components.write(file, "callStart", onCallStart.source);
  const appStarts = onAppStart.map(({ component, cancelsDeploy }) => {
    const hook = components.write(file, "appStart", component);
    return cancelsDeploy ? object([`hook: ${hook}`, "cancelsDeploy: true"]) : hook;
  });
  return [
    property("onCallStart", onCallStart?.background ? file.call("inBackground", start) : start),
    property("onCallEnd", onCallEnd !== undefined && components.write(file, "callEnd", onCallEnd)),
    property("onAppStart", optionalArray(appStarts)),
    property("onAppEnd", optionalArray(onAppEnd.map((name) => components.write(file, "appEnd", name)))),
  ];
}

export function writeApplication(importing: Importing, droppedLoggers: readonly string[]): void {
  const { flow, components, notes, output } = importing;
  const file = output.file("app.ts", `${flow.name}, imported from Cisco CVP.`);
  const main = writeMainFlow(file, importing);
  const options = block([
    ...writeAppSettings(file, importing),
    ...writeHooks(file, importing),
    writeLoggers(file, importing),
    property("components", optionalArray(components.sayTypes.map((type) => file.use(type)))),
  ]);
  const dropped =
    droppedLoggers.length > 0
      ? [`Left out: Cisco's own loggers, which need a CVP server (${droppedLoggers.join(", ")}).`]
      : [];
  const remarks = comment([...notes.general, ...dropped]);
  file.statements.push(
    `const main = ${main};`,
    `${remarks}export default ${file.call("application", "main", options !== "{}" && options)};`,
  );
}
