import { expect, test } from "vitest";
import { DEFAULT_LOGGERS, DEFAULT_SETTINGS } from "../../lib/core/flow/graph.ts";
import { term } from "../../lib/core/flow/text.ts";
import { AUDIO, HANG_UP, node, read, start, studio, studioFlow, studioWith, voice } from "./fixtures.ts";

const connector = (id, to) => node("Page Connector", id, {}, "", `<page_connector target="${to}"/>`);
const event = (name, type, list) =>
  `<local_event><name>${name}</name><type>${type}</type><eventlist>${list}</eventlist></local_event>`;

test("follows connectors and skipped nodes, and leaves out unwired exits", () => {
  const { flow, problems, element } = read(
    studio(
      {
        one: [
          start("Hi"),
          voice("Hi", { done: "Jump", other: "" }),
          connector("Jump", "In"),
          node("Comment", ""),
        ],
        two: [
          node("Page Entry", "In", { next: "Old" }),
          voice("Old", { done: "Mark" }, 'skipped="true"'),
          node("Flag", "Mark", { done: "End" }),
          node("Hang Up", "End"),
          voice("Sorry", { done: "" }, 'error="true"'),
        ],
      },
      { "one/elements/Hi": "", "two/elements/Sorry": "" },
    ),
  );
  expect(problems).toEqual([]);
  expect(flow).toMatchObject({ name: "Shop", errorElement: "Sorry", main: { start: "Hi" } });
  expect(flow.main.elements.map(({ name, kind, exits }) => [name, kind, exits])).toEqual([
    ["Hi", "voice", { done: "Old" }],
    ["Mark", "flag", { done: HANG_UP }],
    ["Sorry", "voice", { done: HANG_UP }],
    ["Old", "rules", { done: "Mark" }],
  ]);
  expect(element("Sorry").origin).toEqual({ page: "two", file: expect.stringMatching(/elements.Sorry$/) });
  expect([flow.settings, flow.loggers]).toEqual([DEFAULT_SETTINGS, DEFAULT_LOGGERS]);
});

test("reports connectors that go round in a circle", () => {
  const pages = { p: [start("A"), connector("A", "B"), node("Page Entry", "B", { next: "A" })] };
  const { flow, problems } = read(studio(pages));
  expect(flow).toBeUndefined();
  expect(problems[0].message).toContain("circle");
});

test("finds an element's file by id when an entry has taken its name", () => {
  const { problems, element } = read({
    ...studio({ p: [start("Hi"), voice("Hi", {}), node("Page Entry", "Hi", {}, 'id="entry"')] }),
    "callflow/pages/p/elements/Hi": '<pageentry id="entry"/>',
    "callflow/pages/p/elements/Hi_1":
      '<voice_element id="Hi"><config><settings><setting name="a">1</setting></settings></config></voice_element>',
  });
  expect(problems).toEqual([]);
  expect(element("Hi").config.settings).toEqual({ a: ["1"] });
});

test("reads settings, entries, properties and audio in several languages", () => {
  const item = (type, inner) =>
    `<audio_item type="${type}"><audio_item_config>${inner}</audio_item_config></audio_item>`;
  const { problems, element } = read(
    studioWith(`<settings><setting name="__proto__">a</setting><setting name="__proto__">b</setting><setting name="none"/></settings>
      <vxml_properties><data name="timeout">4s</data></vxml_properties>
      <element_data><data name="n" type="Integer" storable="false" create_when="Before">1</data></element_data>
      <log><data name="who" create_when="After">{CallData.ANI}</data></log>
      <audio><audio_group name="g" count="2" barge_in="false">${item("static", "<static/>")}
        ${item("static", '<static uri="a.wav" default_audio_path="false"><![CDATA[Fish & chips <3]]></static>')}
      </audio_group><audio_group name="empty">${item("static", "<static/>")}</audio_group></audio>
      <audio language="fr-FR"><audio_group name="g">
        ${item("static", '<static><![CDATA[Oui <voice name="{LocalVar.v}">{Data.Session.x}</voice>]]></static>')}
        ${item("say_it_smart", '<say_it_smart type="digits" input_format="number">12</say_it_smart><recorded_audio type="wav">sys</recorded_audio>')}
      </audio_group></audio>`),
  );
  expect(problems).toEqual([]);
  expect(element("Hi").config).toEqual({
    settings: { ["__proto__"]: ["a", "b"] },
    properties: { timeout: "4s" },
    before: [{ kind: "element", name: "n", value: "1", type: "int", log: false }],
    after: [{ kind: "log", name: "who", value: term.call("ani") }],
    audio: [
      {
        name: "g",
        count: 2,
        bargeIn: false,
        items: [{ kind: "static", src: "a.wav", ownPath: true, speech: ["Fish & chips <3"] }],
      },
      {
        name: "g",
        count: 1,
        bargeIn: true,
        language: "fr-FR",
        items: [
          {
            kind: "static",
            speech: [
              "Oui ",
              { tag: "voice", attributes: { name: term.local("v") }, children: [term.session("x")] },
            ],
          },
          {
            kind: "smart",
            type: "digits",
            data: "12",
            input: "number",
            recorded: { path: "sys", extension: "wav" },
          },
        ],
      },
    ],
  });
});

test.each([
  ["if (a) { b } {0} {Other.x}", "if (a) { b } {0} {Other.x}"],
  ['{"a":{Data.Session.a.b}}', { parts: ['{"a":', term.session("a.b"), "}"] }],
  ["{Data.Element.Hi.row.name}", term.element("Hi", "row.name")],
  ["{Data.Element.Ask v1.2.value}", term.element("Ask v1.2", "value")],
  ["{CallData.APP_NAME}", term.call("appname")],
  ["{GeneralDateTime.HourOfDay.CALL_START}", term.time("hour_of_day", "call_start")],
  ["{CallerActivity.NthElement.Last}", term.nthElement(-1)],
  ["{CallerActivity.TimesElementVisitedExitState.Hi.done}", term.visits("Hi", "done")],
  ["{UserInfo.Demographic.ZIP_CODE}", term.user("zipCode")],
])("reads the substitution tags in %s", (written, expected) => {
  const { problems, element } = read(
    studioWith(`<settings><setting name="s">${written}</setting></settings>`),
  );
  expect([problems, element("Hi").config.settings.s]).toEqual([[], [expected]]);
});

test("names handlers' exits without their type, unless two would clash", () => {
  const events =
    event("lost", "VXML Event", "error.badfetch, error.semantic") + event("done", "Java Exception", "*.*");
  const exits = { done: "End", "VXML Event-lost": "Hi", "Java Exception-done": "Hi" };
  const { problems, element } = read(studioWith(`<local_events>${events}</local_events>`, exits));
  expect(problems).toEqual([]);
  expect(element("Hi").exits).toEqual({ done: HANG_UP, lost: "Hi", "Java Exception-done": "Hi" });
  expect(element("Hi").config.handlers).toEqual([
    { exit: "lost", on: "event", names: ["error.badfetch", "error.semantic"] },
    { exit: "Java Exception-done", on: "error", names: ["*"] },
  ]);
});

test("keeps the static configuration only where it is a dynamic one's base", () => {
  const hi = (base) =>
    read(
      studioWith(
        `<dynamic type="URI" base_config="${base}">http://127.0.0.1/c</dynamic><settings><setting name="a">1</setting></settings>`,
      ),
    ).element("Hi");
  expect(hi(true)).toMatchObject({
    component: AUDIO,
    dynamic: { source: { uri: "http://127.0.0.1/c" }, base: true },
  });
  expect([hi(true).config.settings, hi(false).config.settings]).toEqual([{ a: ["1"] }, {}]);
});

test("reads hotlinks, hotevents, global handlers and application transfers", () => {
  const transfer =
    '<app_transfer destination="{Data.Session.app}"><from_session_data><data name="id"/></from_session_data></app_transfer>';
  const nodes = [
    start("Hi", { "VXML Event-gone": "Hi" }),
    voice("Hi", { done: "Away" }),
    node("Application Transfer", "Away", {}, "", transfer),
    node("Hotlink", "Home", { goto: "Hi" }),
    node("Hotevent", "Oops", { goto: "Hi" }),
  ];
  const { flow, problems, element } = read(
    studio(
      { p: nodes },
      {
        "p/elements/Hi": "",
        "p/elements/Start": `<local_events>${event("gone", "VXML Event", "error")}</local_events>`,
        "p/hotlinks/Home":
          '<speech_grammar type="Inline">home</speech_grammar><dtmf_grammar type="URI">k.grxml</dtmf_grammar>',
        "p/hotevents/Oops": "<source>shop.Oops</source>",
      },
    ),
  );
  expect(problems).toEqual([]);
  expect(element("Hi").exits.done).toEqual({
    to: "application",
    application: term.session("app"),
    session: ["id"],
    elements: [],
  });
  expect(flow).toMatchObject({
    hotlinks: [{ name: "Home", speech: ["home"], dtmfGrammar: "k.grxml", target: "Hi" }],
    hotevents: [{ name: "Oops", component: "shop.Oops", target: "Hi" }],
    handlers: [{ exit: "gone", on: "event", names: ["error"], target: "Hi" }],
  });
});

test("reads a subflow with its arguments and results", () => {
  const call =
    '<subflow_call subflow_name="Ask" target="stale"><config><argument_data><data name="kind">pin</data></argument_data></config></subflow_call>';
  const { flow, problems, element } = read({
    ...studio({ p: [start("Call"), node("Subflow Call", "Call", { next: "Call" }, "", call)] }),
    "ask.subflow": "",
    ...studioFlow(
      "subflow/ask",
      { p: [node("Subflow Start", "Ask", { next: "Back" }), node("Subflow Return", "Back")] },
      {
        "p/elements/Ask": '<input_data><data name="kind" type="String"/></input_data>',
        "p/elements/Back":
          '<return_data><data name="answer" type="String">{Data.Element.Ask.kind}</data></return_data>',
      },
    ),
  });
  expect(problems).toEqual([]);
  expect(element("Call")).toMatchObject({ kind: "subflowCall", subflow: "Ask", arguments: { kind: "pin" } });
  expect(Object.keys(flow.subflows)).toEqual(["Ask"]);
  expect(flow.subflows.Ask).toMatchObject({
    start: "Ask",
    elements: [
      { parameters: ["kind"], exits: { next: "Back" } },
      { results: { answer: term.element("Ask", "kind") } },
    ],
  });
});

test("reads the settings of the 3.4.0 generation, in minutes", () => {
  const settings = `<general_settings><session_timeout>3</session_timeout><language/>
    <call_start type="Class" run_in_background="true">shop.Start</call_start><call_end type="Class"/>
    <user_management database="MySQL">people</user_management></general_settings>
    <root_doc_settings><language>de-DE</language></root_doc_settings>`;
  const { flow, problems } = read({
    ...studioWith(""),
    ".settings": `<project_settings>${settings}</project_settings>`,
  });
  expect(problems).toEqual([]);
  expect(flow.settings).toEqual({
    ...DEFAULT_SETTINGS,
    timeoutSeconds: 180,
    language: "de-DE",
    users: "people",
  });
  expect([flow.onCallStart, flow.onCallEnd]).toEqual([{ source: "shop.Start", background: true }, undefined]);
});

test("names each node type, tag and substitution that it does not understand", () => {
  const { problems, element } = read(
    studio(
      { p: [start("Hi"), voice("Hi", { done: "Odd" }), node("Hologram", "Odd", { done: "Hi" })] },
      {
        "p/elements/Hi":
          '<sparkle>on</sparkle><settings><setting name="s">{CallData.MOOD}</setting></settings>',
      },
    ),
  );
  expect(element("Odd")).toMatchObject({ kind: "unsupported", what: "Hologram", exits: { done: "Hi" } });
  expect(problems).toMatchObject(
    [
      ["Hi", "{CallData.MOOD}"],
      ["Hi", "<sparkle>"],
      ["Odd", '"Hologram"'],
    ].map(([name, cause]) => ({
      severity: "error",
      kind: "unsupported",
      element: name,
      message: expect.stringContaining(cause),
    })),
  );
});

test("matches a decision's exits to its rules, whatever blanks surround their names", () => {
  const rules =
    '<knowledge_base><rule default_exit_state="\nno"><exit_state name="yes "><boolean value="true"><data><session name="a"/></data></boolean></exit_state></rule></knowledge_base>';
  const { problems, element } = read(
    studio(
      { p: [start("If"), node("Decision", "If", { "yes ": "If", no: "If" })] },
      { "p/elements/If": `<source type="XML"><![CDATA[${rules}]]></source>` },
    ),
  );
  expect(problems).toEqual([]);
  expect(element("If")).toMatchObject({
    rules: [{ exit: "yes" }],
    otherwise: "no",
    exits: { yes: "If", no: "If" },
  });
});

const spoken = (speech, block = "") =>
  read(
    studioWith(`<audio ${block}><audio_group name="initial_audio_group"><audio_item><audio_item_config>
      <static><![CDATA[${speech}]]></static></audio_item_config></audio_item></audio_group></audio>`),
  );

test.each([
  ['<prosody rate="slow">', 1],
  ["</prosody>", 1],
  ['<voice name="Tom">R&D</voice>', 1],
  ['<speak><lang xml:lang="fr-FR">Oui</lang></speak>', 1],
  ["Press <1> if a < b, or say <name>", 0],
])("%s stays text, with %i warning that its markup is read out", (speech, count) => {
  const { problems, element } = spoken(speech);
  expect(element("Hi").config.audio[0].items[0].speech).toEqual([speech]);
  expect(problems).toMatchObject(Array(count).fill({ severity: "warning", element: "Hi" }));
});

test("the language of audio may be spelt as Java spells it", () => {
  expect(spoken("Hola", 'language="es_MX"').element("Hi").config.audio[0].language).toBe("es-MX");
});

test("a decision's exit may be named like a hotlink's", () => {
  const nodes = [start("Hi"), node("Decision", "Hi", { "Hotlink-agent": "End" }), node("Hang Up", "End")];
  const { problems, element } = read(
    studio({ p: nodes }, { "p/elements/Hi": "<source>shop.Route</source>" }),
  );
  expect(problems).toEqual([]);
  expect(element("Hi").exits).toEqual({ "Hotlink-agent": HANG_UP });
});
