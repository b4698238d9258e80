// What `check` says of an application that is meant for Twilio: what cannot carry over. All of it is warnings.
import { extname } from "node:path";
import { nounOf, routeVerbs } from "../../aws/twilio/destinations.ts";
import { sayLanguage } from "../../aws/twilio/languages.ts";
import { takesSsml, voiceFor } from "../../aws/twilio/prompts.ts";
import { isBuiltAsSubdialog } from "../../core/engine/failures/failure-events.ts";
import { elementComponent, isDynamic, namesOf, problemAt } from "../../core/flow/check/nodes.ts";
import { recordingScript } from "../../core/flow/check/recording-script.ts";
import { Routes } from "../../core/flow/check/routes.ts";
import { hearsSpeech, speechWithoutKeys } from "../../core/flow/check/speech.ts";
import { givenValues, millisecondsOf } from "../../core/flow/components/read-settings.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { TwilioOptions } from "../../core/flow/declare/twilio.ts";
import type { ElementNode, Flow } from "../../core/flow/graph.ts";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import { didYouMean } from "../suggest.ts";

interface Subject {
  flow: Flow;
  registry: Registry;
  options: TwilioOptions;
  /** Those that a call can reach. */
  nodes: ElementNode[];
}

/** What is wrong, and where if not in the whole application. */
type Finding = [message: string, at?: { name?: string; origin?: ElementNode["origin"] }];

const OPTION_TYPES: Record<keyof TwilioOptions, string[]> = {
  speech: ["boolean"],
  speechModel: ["string"],
  voice: ["string", "object"],
  callerId: ["string"],
  destinations: ["object"],
  onReturn: ["object", "function"],
  onFailure: ["object", "function"],
};
/** Twilio lists no type for the files that have no header. */
const UNPLAYABLE = [".au", ".snd", ".ul", ".ulaw", ".mulaw", ".vox", ".al", ".alaw", ".ogg", ".m4a", ".flac"];
const PRIVATE_HOST =
  /^(?:[^.]+|(?:10|127)\.[\d.]+|192\.168\.[\d.]+|172\.(?:1[6-9]|2\d|3[01])\.[\d.]+|.*\.(?:local|internal))$/;
const LONGEST_FETCH_MS = 12_000;

const fixed = (node: ElementNode, setting: string): string | undefined => {
  const [value] = isDynamic(node) ? [] : givenValues(node.config, setting);
  return typeof value === "string" ? value.trim() || undefined : undefined;
};

const named = ({ nodes, registry }: Subject, name: RegExp): ElementNode[] =>
  nodes.filter((node) => name.test(elementComponent(node, registry)?.name ?? ""));

function* faultyOptions({ options }: Subject): Iterable<Finding> {
  for (const [name, value] of Object.entries(options)) {
    const types = Object.entries(OPTION_TYPES).find(([known]) => known === name)?.[1];
    if (!types) yield [`twilio has no option "${name}"${didYouMean(name, Object.keys(OPTION_TYPES))}`];
    else if (value !== undefined && !types.includes(typeof value))
      yield [`twilio.${name} must be of the type ${types.join(" or ")}`];
  }
  for (const name of ["onReturn", "onFailure"] as const) {
    const route = options[name];
    try {
      if (typeof route === "object") routeVerbs(route, options, undefined);
    } catch (error) {
      yield [`twilio.${name} cannot be followed: ${messageOf(error)}`];
    }
  }
}

function* endings(subject: Subject): Iterable<Finding> {
  const { flow, registry, options } = subject;
  const [returning] = options.onReturn ? [] : named(subject, /Subdialog Return$/);
  if (returning)
    yield [
      "there is no ICM to return to, so the call is hung up; say what a return means in twilio.onReturn",
      returning,
    ];
  if (options.onFailure && !flow.settings.subdialog && !isBuiltAsSubdialog(flow, registry))
    yield ["only a subdialog returns its errors to twilio.onFailure; set subdialog: true"];
}

function* transfers(subject: Subject): Iterable<Finding> {
  for (const node of named(subject, /^Transfer$/)) {
    const [destination, keys] = [fixed(node, "transfer_destination"), fixed(node, "terminate_on_dtmf")];
    const scheme =
      fixed(node, "destination_type") === "sip" && !/^\w+:/.test(destination ?? "") ? "sip:" : "";
    if (destination && !nounOf(scheme + destination.replace(/\s/g, ""), subject.options))
      yield [
        `Twilio cannot dial ${destination}; give it a number or a SIP address in twilio.destinations`,
        node,
      ];
    if (keys && keys !== "*") yield ["on Twilio only * can end a bridged call", node];
    for (const setting of ["aai", "transfer_audio"])
      if (givenValues(node.config, setting).length > 0) yield [`${setting} has no effect on Twilio`, node];
  }
  for (const node of named(subject, /^Record/))
    if (fixed(node, "file_type") === "other")
      yield ["a recording from Twilio is mu-law audio, whatever mime_type asks for", node];
}

function* voices({ flow, nodes, options }: Subject): Iterable<Finding> {
  const groups = nodes.flatMap((node) => node.config.audio.map((group) => ({ node, ...group })));
  const languages = new Set([flow.settings.language, ...groups.map(({ language }) => language)]);
  for (const language of languages)
    if (language && !sayLanguage(language)) yield [`Twilio has no voice for the language ${language}`];
  const marked = groups.filter(
    ({ items, language = flow.settings.language }) =>
      !takesSsml(voiceFor(options, language)) &&
      items.some((item) => item.kind === "static" && item.speech.some((piece) => "tag" in Object(piece))),
  );
  const [first] = marked;
  const all = namesOf([...new Set(marked.map(({ node }) => node))]);
  if (first)
    yield [
      `the SSML of ${all} is spoken as plain text; name a Polly or Google voice in twilio.voice`,
      first.node,
    ];
}

function* files({ flow, registry }: Subject): Iterable<Finding> {
  const told = new Set<string>();
  for (const { file, path, elements } of recordingScript(flow, registry)) {
    const host = [file, path].map((address) => URL.parse(address ?? "")?.hostname).find(Boolean);
    const extension = extname(file).toLowerCase();
    const faults = [
      ...(host && PRIVATE_HOST.test(host) ? [`Twilio cannot reach the audio at ${host}`] : []),
      ...(UNPLAYABLE.includes(extension) ? [`Twilio does not play ${extension} files; use WAV or MP3`] : []),
    ];
    for (const fault of faults.filter((one) => !told.has(one))) {
      told.add(fault);
      yield [`${fault} (first met in ${file})`, { name: elements[0] }];
    }
  }
}

function* timeouts({ flow, nodes }: Subject): Iterable<Finding> {
  const isLong = (value: unknown): boolean =>
    typeof value === "string" && (millisecondsOf(value) ?? 0) > LONGEST_FETCH_MS;
  const message =
    "Twilio waits 15 seconds whatever fetchtimeout says, so code gets under 10; mark longer work as slow";
  if (isLong(flow.settings.root.properties.fetchtimeout)) yield [message];
  for (const node of nodes) if (isLong(node.config.properties?.fetchtimeout)) yield [message, node];
}

function* speech({ flow, registry, options }: Subject): Iterable<Finding> {
  if (options.speech && !hearsSpeech(flow, registry))
    yield [
      `twilio.speech has no effect while the gateway ${flow.settings.gateway} writes pages for keys only`,
    ];
}

export function twilioProblems(flow: Flow, registry: Registry): Problem[] {
  const options = registry.twilio;
  if (!options) return [];
  const nodes = [...new Routes(flow).reachable];
  const subject = { flow, registry, options, nodes };
  const findings = [faultyOptions, endings, transfers, voices, files, timeouts, speech].flatMap((find) => [
    ...find(subject),
  ]);
  return [
    ...findings.map(([message, at = {}]) => problemAt(at, "twilio", message, "warning")),
    ...(options.speech
      ? []
      : speechWithoutKeys(flow, nodes, registry, "Twilio hears only keys until twilio.speech is true")),
  ].map((problem) => ({ ...problem, kind: "twilio", file: problem.file ?? flow.origin?.file }));
}
