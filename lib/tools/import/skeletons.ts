// A typed stand-in for each kind of Java class. It throws until someone has written its code.
import type { SmartAudio } from "../../core/flow/audio.ts";
import type { Role } from "../../core/flow/components/component.ts";
import type { Setting } from "../../core/flow/components/setting.ts";
import type { Inferred } from "./infer.ts";
import type { SourceFile } from "./source-file.ts";
import { array, block, type Code, literal, type Member, object, property, quote } from "./syntax.ts";

export interface Skeleton {
  role: Role;
  javaClass: string;
  /** Differs from the class only where one class plays two roles. */
  name: string;
  element: Inferred | undefined;
  /** What a Say It Smart type is asked to read. */
  readings: readonly SmartAudio[];
}

function writeSetting(file: SourceFile, { type, ...options }: Setting): Code {
  const written = literal(options);
  return file.call(`setting.${type}`, written !== "{}" && written);
}

function writeMetadata(file: SourceFile, { settings, exits, openExits }: Inferred, role: Role): Member[] {
  const declared = Object.entries(settings).map(([name, one]) => property(name, writeSetting(file, one)));
  return [
    declared.length > 0 && `settings: ${block(declared)}`,
    role !== "action" && `exits: ${array(exits.map(quote))}`,
    openExits && "// Not every element of this class wires all of them.\nopenExits: true",
  ];
}

function writeFormats(readings: readonly SmartAudio[]): Member[] {
  const table = (pairs: [from: unknown, to: unknown][]): Code => {
    const named = pairs.map((pair) =>
      pair.map((format) => (typeof format === "string" ? format : "standard")),
    );
    const allowed = (from: unknown) => [
      ...new Set(named.filter(([first]) => first === from).map(([, to]) => to)),
    ];
    return literal(Object.fromEntries(named.map(([from]) => [from, allowed(from)])));
  };
  return [
    `formats: ${table(readings.map(({ input, output }) => [input, output]))}`,
    `filesets: ${table(readings.map(({ output, recorded }) => [output, recorded?.fileset]))}`,
  ];
}

/** The function from `offhook` that makes each role, and the method that holds the code, if it takes one. */
const MAKERS: Partial<Record<Role, { maker: string; method?: string; hint: string }>> = {
  voice: {
    maker: "voiceElement",
    method: "page",
    hint: "Port addXmlBody: return a page or an exit here, and read what the page sends back in `answer`.",
  },
  action: {
    maker: "actionElement",
    method: "run",
    hint: "Port doAction: `run` is given { call, settings }.",
  },
  decision: {
    maker: "decisionElement",
    method: "decide",
    hint: "Port doDecision: `decide` is given { call, settings } and returns an exit.",
  },
  config: {
    maker: "dynamicConfig",
    hint: "Port getConfig: this is given { call, base } and returns { settings } to lay over the base.",
  },
  callStart: { maker: "callStart", hint: "Port onStartCall: this is given { call }." },
  callEnd: { maker: "callEnd", hint: "Port onEndCall: this is given { call }." },
  appStart: {
    maker: "appStart",
    hint: "Port onStartApplication: this is given { applicationData, globalData }.",
  },
  appEnd: { maker: "appEnd", hint: "Port onEndApplication: this is given { applicationData, globalData }." },
  logger: {
    maker: "logger",
    method: "initialize",
    hint: "Port the logger: return { log(events, call) {…} }.",
  },
  say: {
    maker: "sayType",
    method: "convert",
    hint: "Port convertToFiles: `convert` is given { data, input, output } and returns [{ file, text }].",
  },
};

export function writeSkeleton(
  file: SourceFile,
  { role, javaClass, name, element, readings }: Skeleton,
): Code {
  const about = [
    `name: ${quote(name)}`,
    name !== javaClass && `javaClass: ${quote(javaClass)}`,
    "unported: true",
  ];
  const known = MAKERS[role];
  if (!known) {
    // A hotevent is markup, with no code that could throw.
    const hint = "// Name the events in the first argument, and port addEventBody into the second.";
    return file.call("hotevent", `\n${hint}\n"event.still.to.be.named"`, "[]", object(about));
  }
  const { maker, method, hint } = known;
  const body = `{\n// ${hint}\nthrow new Error(${quote(`${javaClass} has not been ported from Java`)});\n}`;
  if (!method) return file.call(maker, `() => ${body}`, object(about));
  const declared = element
    ? writeMetadata(file, element, role)
    : role === "say"
      ? writeFormats(readings)
      : [];
  return file.call(maker, block([...about, ...declared, `${method}() ${body}`]));
}
