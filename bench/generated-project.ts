// A Call Studio project of any size, shaped like a bank's IVR: a page for each service, and shared subflows.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { mapValues } from "../lib/core/flow/record.ts";

const VOICE = "com.audium.server.voiceElement";
const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\r\n';
const SERVICE_ELEMENTS = 12;
const SUBFLOW_ELEMENTS = 4;
const SERVICES_PER_SUBFLOW = 10;
/** The subdialog's start and return, and the error element. */
const FRAME_ELEMENTS = 3;

interface Node {
  type: string;
  name: string;
  /** To the names of nodes on the same page. */
  exits?: Record<string, string>;
  attributes?: string;
  onPage?: string;
  /** The root tag and the configuration of its file. */
  file?: [root: string, config: string];
}

const settings = (values: Record<string, string | number>): string =>
  `<settings>${Object.entries(values)
    .map(([name, value]) => `\r\n<setting name="${name}">${value}</setting>`)
    .join("")}</settings>`;

const group = (name: string, file: string, text: string): string => `
<audio_group barge_in="true" count="1" name="${name}_audio_group">
<audio_item name="audio item 1" type="static"><audio_item_notes/><audio_item_config view_id="default">
<static default_audio_path="true" uri="${file}.wav"><![CDATA[${text}]]></static>
</audio_item_config></audio_item></audio_group>`;

const question = (name: string, text: string): string =>
  `<audio>${group("initial", name, text)}${group("nomatch", "invalid", "That is not valid.")}${group("noinput", "silent", "I heard nothing.")}</audio>`;

const RETRIES = { noinput_timeout: "5s", max_noinput_count: 3, max_nomatch_count: 3, modal: "false" };

const voice = (name: string, javaClass: string, config: string, exits: Node["exits"]): Node => ({
  type: "Voice Element",
  name,
  exits,
  attributes: `src="${VOICE}.${javaClass}"`,
  file: ["voice_element", config],
});

const audio = (name: string, text: string, done: string): Node =>
  voice(name, "audio.MAudio", `<audio>${group("initial", name, text)}</audio>`, { done });

const digits = (name: string, text: string, done: string, failed: string): Node =>
  voice(
    name,
    "digit.MBasicDigit",
    settings({ inputmode: "dtmf", ...RETRIES, min_digit: 4, max_digit: 4 }) + question(name, text),
    { done, max_noinput: failed, max_nomatch: failed },
  );

const action = (name: string, javaClass: string, config: string, done: string): Node => ({
  type: "Action Element",
  name,
  exits: { done },
  attributes: `src="com.audium.server.action.${javaClass}"`,
  file: ["action_element", config],
});

function decision(name: string, [element, variable]: string[], above: number, yes: string, no: string): Node {
  const rules = `<knowledge_base><rule default_exit_state="no" name="${name}"><exit_state conjugate="and" name="yes">
<number operator="greater"><data><element name="${element}" variable="${variable}"/></data>
<constant_number value="${above}"/></number></exit_state></rule></knowledge_base>`;
  const config = `<source type="Decision Editor"><![CDATA[${rules}]]></source>`;
  return { type: "Decision", name, exits: { yes, no }, file: ["decision", config] };
}

const entry = (name: string, next: string): Node => ({ type: "Page Entry", name, exits: { next } });

const connector = (name: string, page: string): Node => ({
  type: "Page Connector",
  name,
  onPage: `<page_connector target="Element@${page}:Entry">Entry<config/></page_connector>`,
});

function service(page: string, subflow: string, nextPage: string): Node[] {
  const at = (name: string) => `${page}_${name}`;
  const options = { option1_dtmf: 1, option1_value: "enter", option2_dtmf: 2, option2_value: "skip" };
  const remember = `<session_data><data create_when="After" name="account">{Data.Element.${at("Account")}.value}</data></session_data>`;
  return [
    entry("Entry", at("Menu")),
    { type: "Comment", name: "Note", onPage: `<comment>The ${page} service.</comment>` },
    voice(
      at("Menu"),
      "menu.MFoundation2OptionMenu",
      settings({ ...RETRIES, ...options }) + question(at("Menu"), `For ${page} press 1. To go on press 2.`),
      { option1: at("Chosen"), option2: "Onward", max_noinput: "Leave", max_nomatch: "Leave" },
    ),
    { type: "Flag", name: at("Chosen"), exits: { done: at("Account") } },
    digits(at("Account"), "Enter your account number.", at("Known"), at("Tries")),
    decision(at("Known"), [at("Account"), "value"], 999, at("Remember"), at("Tries")),
    action(
      at("Tries"),
      "counter.CounterAction",
      settings({ initial: 0, type: "increment", step: 1 }),
      at("Enough"),
    ),
    decision(at("Enough"), [at("Tries"), "count"], 2, at("Sorry"), at("Again")),
    audio(at("Again"), "Let us try again.", at("Account")),
    audio(at("Sorry"), "We could not find your account.", "Leave"),
    action(at("Remember"), "context.ApplicationModifier", remember, at("Verify")),
    {
      type: "Subflow Call",
      name: at("Verify"),
      exits: { next: at("Verified") },
      onPage: `<subflow_call subflow_name="${subflow}" target="Element@31:1"><config>
<argument_data><data name="account">{Data.Session.account}</data></argument_data>
<input_data><data name="pin"/></input_data></config></subflow_call>`,
    },
    decision(at("Verified"), [at("Verify"), "pin"], 0, at("Done"), at("Sorry")),
    audio(at("Done"), "Account {Data.Session.account} is in order.", "Onward"),
    connector("Onward", nextPage),
    connector("Leave", "End"),
  ];
}

const verification = (name: string): Node[] => [
  {
    type: "Subflow Start",
    name,
    exits: { next: "Intro" },
    file: ["subflow_start", '<input_data><data name="account" type="String"/></input_data>'],
  },
  audio("Intro", `Account {Data.Element.${name}.account}.`, "Pin"),
  digits("Pin", "Enter your PIN.", "Return", "Return"),
  {
    type: "Subflow Return",
    name: "Return",
    file: [
      "subflow_return",
      '<return_data><data name="pin" type="String">{Data.Element.Pin.value}</data></return_data>',
    ],
  },
];

const cvpSubdialog = (end: "Start" | "Return", config: string, exits: Node["exits"]): Node => ({
  type: `Subdialog ${end}`,
  name: `CVP Subdialog ${end}`,
  exits,
  attributes: `src="${VOICE}.internal.CiscoSubdialog${end}Element"`,
  file: [`subdialog_${end.toLowerCase()}`, config],
});

function startPage(notices: number, firstService: string): Node[] {
  const notice = (number: number) => (number > notices ? "Onward" : `Notice_${number}`);
  return [
    { ...entry("Start Of Call", "CVP Subdialog Start"), attributes: 'start_of_call="true"' },
    cvpSubdialog("Start", "", { done: notice(1) }),
    ...Array.from({ length: notices }, (_, index) => audio(notice(index + 1), "Welcome.", notice(index + 2))),
    connector("Onward", firstService),
  ];
}

const END_PAGE: Node[] = [
  entry("Entry", "CVP Subdialog Return"),
  cvpSubdialog("Return", settings({ caller_input: "done" }), {}),
  {
    ...audio("Trouble", "Something went wrong.", "CVP Subdialog Return"),
    attributes: `src="${VOICE}.audio.MAudio" error="true"`,
  },
];

function flowFiles(folder: string, pages: [name: string, nodes: Node[]][]): [path: string, text: string][] {
  const list = pages.map(([name]) => `<page closed="false" id="Page@${name}">${name}</page>`);
  const files = pages.flatMap(([page, nodes]): [string, string][] => {
    const id = (name: string) => `Element@${page}:${name}`;
    const drawn = nodes.map(({ type, name, exits = {}, attributes = "", onPage = "" }, index) => {
      const states = Object.entries(exits).map(
        ([exit, to]) => `<exit_state name="${exit}" target="${id(to)}"/>`,
      );
      return `<element height="46" id="${id(name)}" name="${name}" ${attributes} type="${type}" width="120" x="40" y="${index * 70}">
${onPage}<exit_states>${states.join("\r\n")}</exit_states></element>`;
    });
    return [
      [
        `pages/${page}/.page`,
        `<page id="Page@${page}" name="${page}" version="6.0.1">${drawn.join("\r\n")}</page>`,
      ],
      ...nodes.flatMap(({ name, file }): [string, string][] => {
        if (!file) return [];
        const [root, config] = file;
        return [
          [
            `pages/${page}/elements/${name}`,
            `<${root} id="${id(name)}" name="${name}" version="6.0.1"><config>${config}</config></${root}>`,
          ],
        ];
      }),
    ];
  });
  files.push([
    ".callflow",
    `<callflow id="Callflow@${folder}" version="6.0.1">${list.join("\r\n")}</callflow>`,
  ]);
  return files.map(([path, text]) => [`${folder}/${path}`, PROLOG + text]);
}

const SETTINGS = `<project_settings version="6.0.1">
<general_settings><language>en-US</language><session_timeout>30</session_timeout><gateway>cisco_dtmf_01</gateway></general_settings>
<audio_settings><default_audio_path>/media/en-us/</default_audio_path></audio_settings></project_settings>`;

/** All the pages as one, with each connector replaced by the element that it leads to. */
function asOnePage(pages: [name: string, nodes: Node[]][]): [name: string, nodes: Node[]][] {
  const firstOf = new Map(pages.map(([page, [first]]) => [page, first?.exits?.next]));
  const all = pages.flatMap(([, nodes]) => {
    const resolved = (name: string): string => {
      const [, page] =
        /Element@(.+):Entry/.exec(nodes.find((node) => node.name === name)?.onPage ?? "") ?? [];
      return page === undefined ? name : (firstOf.get(page) as string);
    };
    return nodes
      .filter(({ type, name }) => type !== "Page Connector" && type !== "Comment" && name !== "Entry")
      .map((node) => ({ ...node, exits: mapValues(node.exits ?? {}, resolved) }));
  });
  return [["Main", all]];
}

/**
 * Writes a sound project of exactly `elements` named elements, subflows included. On each service's menu, 2 goes on to
 * the next service, and 1 asks for a four-digit account above 999 and then a PIN.
 */
export function writeGeneratedProject(folder: string, elements: number, { onePage = false } = {}): void {
  const subflowsFor = (services: number) => Math.ceil(services / SERVICES_PER_SUBFLOW);
  const sizeOf = (services: number) =>
    FRAME_ELEMENTS + services * SERVICE_ELEMENTS + subflowsFor(services) * SUBFLOW_ELEMENTS;
  if (!Number.isInteger(elements) || elements < FRAME_ELEMENTS)
    throw new Error(`a project needs a whole number of elements, at least ${FRAME_ELEMENTS}`);
  let services = 0;
  while (sizeOf(services + 1) <= elements) services++;
  const pageOf = (index: number) => (index < services ? `Service${index + 1}` : "End");
  const subflows = Array.from({ length: subflowsFor(services) }, (_, index) => `Verify${index + 1}`);
  const servicePages = Array.from({ length: services }, (_, index): [string, Node[]] => [
    pageOf(index),
    service(pageOf(index), `Verify${subflowsFor(index + 1)}`, pageOf(index + 1)),
  ]);
  const pages: [string, Node[]][] = [
    ["Start", startPage(elements - sizeOf(services), pageOf(0))],
    ...servicePages,
    ["End", END_PAGE],
  ];
  const files = [
    ["app.callflow", ""],
    [".settings", PROLOG + SETTINGS],
    ...flowFiles("callflow", onePage ? asOnePage(pages) : pages),
    ...subflows.flatMap((name) => [
      [`${name}.subflow`, ""],
      ...flowFiles(`subflow/${name}`, [["page1", verification(name)]]),
    ]),
  ];
  for (const [path = "", text = ""] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
