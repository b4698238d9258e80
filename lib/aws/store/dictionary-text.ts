// What a version's calls are likely to store. A dictionary is kept in the table, so any release may change this text.

import type { CallState } from "../../core/engine/state.ts";
import type { EventBody } from "../../core/flow/components/events.ts";
import { type ElementNode, type Flow, nodesOf } from "../../core/flow/graph.ts";
import { SAMPLE_PAGES } from "./sample-pages.ts";
import { stateText } from "./state-text.ts";

export interface DictionaryText {
  state: string;
  page: string;
}

/**
 * Limits on the flow's own text. Each write processes its whole dictionary, so only a large flow's first elements are
 * used.
 */
const FLOW_CHARACTERS = { state: 4000, page: 5000 };
const FLOW_ELEMENTS = 100;

const heard = (action: string, value: string): EventBody => ({ type: "defaultInteraction", action, value });

const SAMPLE_DATA = {
  value: ["string", ""],
  confidence: ["float", "1"],
  value_confidence: ["float", "1"],
  nbestConfidence1: ["float", "1"],
  nbestUtterance1: ["string", ""],
  nbestInputmode1: ["string", "dtmf"],
  nbestInterpretation1: ["string", ""],
  nbestLength: ["int", "1"],
  selection: ["string", ""],
} as const;

/** In the order in which a menu, and then any other question, stores them. */
const STORED_DATA = [
  ["value", "selection", "confidence", "value_confidence"],
  [
    "value",
    "confidence",
    "value_confidence",
    "nbestConfidence1",
    "nbestUtterance1",
    "nbestInputmode1",
    "nbestInterpretation1",
    "nbestLength",
  ],
] as const;

const PROMPTED: EventBody[] = [{ type: "elementEnter" }, heard("audio_group", "initial_audio_group")];

const SAMPLE_EVENTS: readonly EventBody[] = [
  heard("noinput", "1"),
  heard("nomatch", "1"),
  heard("inputmode", "voice"),
  ...PROMPTED,
  { type: "hotlink", name: "" },
  { type: "elementExit", exit: "" },
  { type: "custom", name: "", value: "" },
  { type: "elementFlag", name: "" },
  { type: "elementEnter" },
  { type: "elementExit", exit: "done" },
  { type: "elementEnter" },
  { type: "defaultInteraction", action: "audio_group", value: "initial_audio_group", words: "" },
  { type: "elementExit", exit: "done" },
  ...PROMPTED,
  { type: "elementExit", exit: "done" },
  ...PROMPTED,
  heard("utterance", ""),
  heard("inputmode", "dtmf"),
  heard("interpretation", "true"),
  heard("confidence", "1"),
  ...STORED_DATA.flat().map((name): EventBody => {
    const [dataType, value] = SAMPLE_DATA[name];
    return { type: "elementData", name, value, dataType };
  }),
  { type: "elementExit", exit: "done" },
  { type: "end", how: "hangup", result: "normal", durationSeconds: 0 },
];

/** A call of this version, with nothing of any caller in it. Its fields stand in the order in which a call gets them. */
function sampleState({ format, application, flowHash, archive, version }: CallState): CallState {
  const [ofMenu = [], ofQuestion = []] = STORED_DATA.map((names) =>
    names.map(
      (name) => [name, { value: SAMPLE_DATA[name][1], type: SAMPLE_DATA[name][0], log: true }] as const,
    ),
  );
  const start: EventBody = {
    type: "start",
    parameters: [
      ["_ani", ""],
      ["_dnis", ""],
      ["callid", ""],
    ],
  };
  return {
    format,
    application,
    telephony: { ani: "", dnis: "NA", uui: "NA", iidigits: "NA" },
    session: { _ani: "", _dnis: "", callid: "" },
    startId: "",
    flowHash,
    archive,
    id: "",
    sessionId: `0.0.0.0..${application}`,
    startedAt: 0,
    pageAt: 0,
    turn: 0,
    changes: {},
    elementData: { "": { "": Object.fromEntries(ofMenu), " ": Object.fromEntries(ofQuestion) } },
    frames: [{ flow: "", locals: {} }],
    history: [
      { element: "", exit: "done" },
      { element: "", exit: "" },
    ],
    visits: { "": { count: 1, exits: { done: 1 } }, " ": { count: 1, exits: {} } },
    flags: [],
    secrets: [],
    unheard: { steps: 0, speakers: [] },
    holding: false,
    errors: 0,
    eventCount: 0,
    events: [start, ...SAMPLE_EVENTS].map((body, index, all) => ({
      ...body,
      number: index + 1,
      at: 0,
      ...(body.type !== "start" &&
        body.type !== "end" && {
          element: String(all.findLastIndex(({ type }, at) => at <= index && type === "elementEnter")),
        }),
    })),
    version,
    running: { name: "" },
    dataChanges: ofMenu.map(([name, was]) => ({ from: 0, flow: "", element: "", name, was })),
    ending: { how: "app_session_complete", result: "normal", at: 0 },
    finished: true,
  };
}

/** The texts that stand under any of `keys`, at any depth. */
function textsUnder(keys: readonly string[], part: unknown, isWanted = false): string[] {
  if (typeof part === "string") return isWanted ? [part] : [];
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([key, inner]) =>
    textsUnder(keys, inner, isWanted || keys.includes(key)),
  );
}

const joined = (texts: readonly string[], most: number): string =>
  [...new Set(texts)].join("").slice(0, most);

/** How a visit to the element stands in a state's history, counts and events, each with what usually surrounds it. */
function tracesOfVisit({ name, exits, config }: ElementNode): string[] {
  const [quoted, exit] = [name, Object.keys(exits)[0] ?? ""].map((word) => JSON.stringify(word));
  return [
    ...[...Object.keys(exits), ...textsUnder(["name"], config)].map((word) => `"${word}"`),
    `"},{"element":${quoted},"exit":${exit}},{"element":"`,
    `:1}},${quoted}:{"count":1,"exits":{${exit}:1}},"`,
    `,"at":0,"element":${quoted}},{"type":"`,
  ];
}

/** @param state gives the names of its version, and nothing else. */
export function dictionaryText(state: CallState, flow: Flow): DictionaryText {
  const nodes = nodesOf(flow).slice(0, FLOW_ELEMENTS);
  const spoken = textsUnder(
    ["speech", "dtmf", "src", "settings", "properties"],
    [flow.settings.errorAudio, flow.settings.root, flow.hotlinks, nodes.map(({ config }) => config)],
  );
  return {
    state: joined(nodes.flatMap(tracesOfVisit), FLOW_CHARACTERS.state) + stateText(sampleState(state)),
    page: joined(spoken, FLOW_CHARACTERS.page) + SAMPLE_PAGES,
  };
}
