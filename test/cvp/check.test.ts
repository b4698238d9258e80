import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeGeneratedProject } from "../../bench/generated-project.ts";
import { builtIns } from "../../lib/aws/host/built-ins.ts";
import { checkFlow, reviewFlow } from "../../lib/core/flow/check/index.ts";
import { groupsInOrder, reach } from "../../lib/core/flow/check/paths.ts";
import { recordingScript } from "../../lib/core/flow/check/recording-script.ts";
import { Registry } from "../../lib/core/flow/components/registry.ts";
import { DEFAULT_SETTINGS } from "../../lib/core/flow/graph.ts";
import { stopsCalls } from "../../lib/core/flow/problem.ts";
import {
  action,
  callEnd,
  callStart,
  file,
  is,
  say,
  sayItSmart,
  ssml,
  term,
  text,
  when,
} from "../../lib/index.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { offhook } from "../support/cli.ts";
import { deployed, HANG_UP, node, start, studio, studioFlow, voice, write } from "./fixtures.ts";

const registry = new Registry({}, builtIns);

const element = (name, body, exits, config = {}) => ({
  name,
  exits,
  config: { settings: {}, audio: [], ...config },
  ...body,
});
const heard = (...items) => ({ audio: [{ name: "initial_audio_group", count: 1, bargeIn: true, items }] });
const plays = (name, done, ...items) =>
  element(name, { kind: "voice", component: "Audio" }, { done }, heard(...items));
const asks = (name, done, settings = {}, component = "Digits") =>
  element(name, { kind: "voice", component }, { done }, { settings });
const flag = (name, done, config?) => element(name, { kind: "flag" }, { done }, config);
const sets = (name, done, data) => flag(name, done, { after: [{ kind: "session", name: data, value: "1" }] });
const runs = (name, done, component) => element(name, { kind: "action", component }, { done });
const decides = (name, test, yes, no) =>
  element(name, { kind: "rules", rules: [when("yes", test)], otherwise: "no" }, { yes, no });
const reads = (name, done, data) => plays(name, done, say(data));
const calls = (name, next, subflow) =>
  element(name, { kind: "subflowCall", subflow, arguments: {} }, { next });
const graph = (...elements) => ({ start: elements[0].name, elements });
const subflow = (name, ...elements) =>
  graph(
    element(name, { kind: "subflowStart", parameters: [] }, { next: elements[0].name }),
    ...elements,
    element("back", { kind: "subflowReturn", results: {} }, {}),
  );

const flowOf = (elements, { settings = {}, ...rest } = {}) => ({
  main: { start: elements[0].name, elements },
  settings: { ...DEFAULT_SETTINGS, ...settings },
  ...{ subflows: {}, hotlinks: [], hotevents: [], handlers: [], onAppStart: [], onAppEnd: [], loggers: [] },
  ...rest,
});
const brief = (problems) =>
  problems.map(({ severity, kind, element, message }) => `${severity} ${kind} ${element}: ${message}`);
const review = (...parts) => brief(reviewFlow(flowOf(...parts), registry));
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("reports each cut-off part once, and counts jumps from anywhere as ways in", () => {
  const elements = [
    flag("a", HANG_UP),
    flag("tail", "a"),
    flag("head", "tail"),
    flag("linked", HANG_UP),
    flag("sorry", HANG_UP),
  ];
  const rest = {
    hotlinks: [{ name: "zero", dtmf: ["0"], target: "linked" }],
    errorElement: "sorry",
    subflows: { Spare: subflow("Spare", flag("x", "back")) },
  };
  expect(review(elements, rest).sort()).toEqual(
    matching(
      /^warning unreachable Spare: no call enters this subflow/,
      /^warning unreachable head: .*"tail" behind it/,
    ),
  );
});

const isOne = (data) => is.string(data, "equal", "1");

test.each([
  ["has no way out", [flag("a", "b"), flag("b", "a")], [/^error loop a: .*"a", "b" .*no way out/]],
  [
    "changes nothing",
    [decides("a", isOne(term.call("ani")), "b", HANG_UP), runs("b", "a", "Counter")],
    [/^warning loop a: .*changes nothing/],
  ],
  ["only plays", [plays("a", "a", say("Hold"))], [/^warning loop a: .*plays audio/]],
  ["counts", [runs("a", "b", "Counter"), decides("b", isOne(term.element("a", "count")), "a", HANG_UP)], []],
  [
    "runs custom code",
    [runs("a", "b", "shop.Next"), decides("b", isOne(term.session("more")), "a", HANG_UP)],
    [],
  ],
  ["counts visits", [decides("a", isOne(term.visits("a")), "a", HANG_UP)], []],
  ["asks", [asks("a", "b"), flag("b", "a")], []],
])("gives the right verdict on a loop that %s", (_, elements, expected) => {
  expect(review(elements)).toEqual(matching(...expected));
});

test("a loop through a subflow waits if the subflow does", () => {
  const through = (inner) => review([calls("a", "a", "S")], { subflows: { S: subflow("S", inner) } });
  expect([through(asks("x", "back")), through(flag("x", "back"))]).toEqual([[], matching(/^error loop a/)]);
});

const PIN = term.element("ask");
const WHO = term.session("who");

test.each([
  ["a missing element", [reads("a", HANG_UP, PIN)], /a: .*no such element/],
  ["a later element", [reads("a", "ask", PIN), asks("ask", HANG_UP)], /a: .*cannot have run before/],
  [
    "a misspelt result",
    [asks("ask", "a"), reads("a", HANG_UP, term.element("ask", "valeu"))],
    /"valeu".*makes no such data/,
  ],
  [
    "session data set later",
    [reads("a", "b", WHO), sets("b", HANG_UP, "who")],
    /"who", which is set only later/,
  ],
  [
    "session data never set",
    [reads("a", "b", WHO), reads("b", HANG_UP, WHO)],
    /no element sets.*request parameter.*also read by "b"/,
  ],
  ["a local never set", [reads("a", HANG_UP, term.local("n"))], /local variable "n"/],
  ...[
    ["ask", "a"],
    ["a", "ask"],
  ].map((ways) => [
    "another branch",
    [decides("d", isOne(term.call("ani")), ...ways), asks("ask", HANG_UP), reads("a", HANG_UP, PIN)],
    /a: .*cannot have run before/,
  ]),
  [
    "many names from outside",
    [reads("a", HANG_UP, text`${WHO}${term.session("b")}${term.session("c")}${term.session("d")}`)],
    /"who", "b", "c", "d"/,
  ],
])("warns once of data from %s", (_, elements, pattern) => {
  expect(review(elements)).toEqual(matching(pattern));
});

test.each([
  ["an earlier element", [asks("ask", "a"), reads("a", HANG_UP, term.element("ask", "nbestUtterance2"))]],
  ["an earlier round", [reads("a", "ask", PIN), asks("ask", "a")]],
  [
    "custom code",
    [runs("java", "a", "shop.Lookup"), reads("a", HANG_UP, text`${WHO}${term.element("java", "x")}`)],
  ],
  ["the call start action", [reads("a", HANG_UP, WHO)], { onCallStart: { source: "shop.Start" } }],
  ["the gateway", [reads("a", HANG_UP, term.session("callid"))]],
  [
    "a setting that names it",
    [asks("ask", "a", { Parameter: ["who"] }, "CVP Subdialog Start"), reads("a", HANG_UP, WHO)],
  ],
  [
    "anywhere, if a rule asks whether it exists",
    [decides("d", is.set(WHO), "a", HANG_UP), reads("a", HANG_UP, WHO)],
  ],
  [
    "a subflow",
    [calls("c", "a", "S"), reads("a", HANG_UP, WHO)],
    { subflows: { S: subflow("S", sets("x", "back", "who")) } },
  ],
  ["before an error", [asks("ask", HANG_UP), reads("a", HANG_UP, PIN)], { errorElement: "a" }],
])("accepts data from %s", (_, elements, rest?) => {
  expect(review(elements, rest)).toEqual([]);
});

test("finds speech only where the gateway has none", () => {
  const elements = [
    asks("spoken", "words", { inputmode: ["voice"] }),
    asks("words", "either", { voice_keyword: ["sales"] }, "Form"),
    asks("either", "keys", { inputmode: ["both"] }),
    asks("keys", HANG_UP, { inputmode: ["dtmf"] }),
  ];
  const hotlinks = [{ name: "help", speech: ["help"], target: "keys" }];
  expect(review(elements, { hotlinks })).toEqual([]);
  expect(review(elements, { hotlinks, settings: { gateway: "cisco_dtmf_01" } })).toEqual(
    matching(
      /speech spoken: it needs/,
      /speech words: it needs/,
      /speech help: the hotlink/,
      /speech either: .*beside keys/,
    ),
  );
});

test("names user terms without a database, wrong URIs, skeletons and each class once", () => {
  const skeleton = { ...action(() => {}).component, unported: true };
  const elements = [
    reads("who", "uri", term.user("name")),
    runs("uri", "a", { uri: "ftp://127.0.0.1/x" }),
    runs("a", "b", "shop.Lookup"),
    runs("b", "c", "shop.Lookup"),
    runs("c", "d", "com.cisco.cvp.vxml.custelem.FTP"),
    runs("d", "e", "shop.Half"),
    element("e", { kind: "unsupported", what: "Hologram" }, {}),
  ];
  const loggers = [
    { name: "Snmp", component: "com.cisco.cvp.vxml.snmp.CVPSNMPLogger" },
    { name: "Reporting", component: "com.cisco.cvp.vxml.datafeed.DatafeedLogger" },
    { name: "Other", component: "com.audium.logger.application.rare.RareLogger" },
  ];
  const check = (settings) =>
    brief(
      checkFlow(
        flowOf(elements, { loggers, settings }),
        new Registry({ own: { default: { "shop.Half": skeleton } } }, builtIns),
      ),
    );
  expect(check({})).toEqual(
    matching(
      /^error needs-port a: .*shop\.Lookup.*used by "a", "b"/,
      /^error unsupported c: .*FTP/,
      /^error needs-port d: .*still a skeleton/,
      /^warning unsupported .*RareLogger/,
      /^error unsupported e: .*Hologram/,
      /^error setting who: .*no user database/,
      /^error setting uri: .*not an http/,
    ),
  );
  expect(check({ users: "shop" })).toHaveLength(6);
});

test("names every subflow call in a cycle, and no other", () => {
  const subflows = Object.fromEntries(
    [
      ["A", "B"],
      ["B", "C"],
      ["C", "B"],
    ].map(([name, next]) => [name, subflow(name, calls(`to${next}in${name}`, "back", next))]),
  );
  expect(brief(checkFlow(flowOf([calls("c", HANG_UP, "A")], { subflows }), registry))).toEqual(
    matching(/toCinB: .*cannot recurse/, /toBinC: .*cannot recurse/),
  );
});

test("checks a chain longer than the stack is deep", () => {
  const chain = Array.from({ length: 15_000 }, (_, index) => flag(`f${index}`, `f${(index + 1) % 15_000}`));
  expect(review(chain)).toEqual(matching(/^error loop f0: .*and 14988 more/));
});

test("groups exactly the nodes that lead to each other, in an order that no edge runs against", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 }), (edges) => {
      const nodes = [...edges.keys()];
      const next = (from) => edges[from];
      const groups = groupsInOrder(nodes, next);
      const rank = (wanted) => groups.findIndex((group) => group.includes(wanted));
      for (const from of nodes)
        for (const to of nodes) {
          const [there, back] = [reach([from], next).includes(to), reach([to], next).includes(from)];
          expect(rank(from) === rank(to)).toBe(there && back);
          if (there) expect(rank(from)).toBeLessThanOrEqual(rank(to));
        }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("lists each audio file with its transcript, language and users", () => {
  const welcome = file("hi.wav", ["Hello", ssml("break"), WHO]);
  const french = plays("c", HANG_UP, file("hi.wav", "Bonjour"), file(text`http://127.0.0.1/${WHO}.wav`));
  french.config.audio[0].language = "fr";
  const digits = sayItSmart("digits", WHO, { recorded: { path: "sys", extension: "wav" } });
  const script = recordingScript(
    flowOf(
      [
        plays("a", "b", welcome, say("No file"), sayItSmart("digits", "1")),
        plays("b", "c", welcome, digits),
        french,
      ],
      {
        settings: { language: "en-US", audioPath: "/media", mainHoldAudio: "/hold.wav" },
      },
    ),
    registry,
  );
  expect(script.filter(({ fileset }) => !fileset)).toEqual([
    { file: "hi.wav", path: "/media", text: "Hello {session.who}", language: "en-US", elements: ["a", "b"] },
    { file: "hi.wav", path: "/media", text: "Bonjour", language: "fr", elements: ["c"] },
    { file: "http://127.0.0.1/{session.who}.wav", language: "fr", elements: ["c"] },
    { file: "/hold.wav", language: "en-US", elements: [] },
  ]);
  expect(script).toContainEqual({
    file: "sys/7.wav",
    path: "/media",
    fileset: "digits/standard",
    language: "en-US",
    elements: ["b"],
  });
});

test("a fault that CVP meets only during a call does not stop local calls", async () => {
  const counter =
    '<action><class src="com.audium.server.action.counter.CounterAction"><static>Hi.xml</static></class></action>';
  const folder = write(
    deployed(`<element_def name="Hi">${counter}<exit_state name="old"/></element_def>`, {
      "data/configurations/Hi.xml": '<configuration><setting name="initial">x</setting></configuration>',
    }),
  );
  const { problems } = await buildApplication(folder, write({}));
  expect(brief(problems)).toEqual(
    matching(/^error dangling-exit/, /^warning unknown-exit/, /^error setting/),
  );
  expect(problems.filter(stopsCalls)).toEqual([]);
});

test("the command reports everything in one pass, as text and as JSON", () => {
  const shop = studio(
    {
      p: [
        start("Hi"),
        voice("Hi", { done: "Find" }),
        node("Action", "Find"),
        node("Flag", "Lost", { done: "Hi" }),
      ],
    },
    {
      "p/elements/Hi": `<audio><audio_group name="initial_audio_group"><audio_item><audio_item_config>
        <static uri="hi.wav">Hello</static></audio_item_config></audio_item></audio_group></audio>`,
      "p/elements/Find": "<source>shop.Find</source>",
    },
    "<endpoint_settings><call_end>shop.End</call_end></endpoint_settings>",
  );
  const folder = write(shop);
  const sound = write({});
  writeGeneratedProject(join(sound, "Bank"), 150);
  const { status, stdout } = offhook(["check", folder, sound, join(sound, "absent"), "--json"]);
  const { apps } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(apps).toMatchObject([
    { name: "Shop", elements: 3, audio: [{ file: "hi.wav", text: "Hello" }] },
    { name: "Bank", elements: 150, problems: [{ kind: "no-audio" }] },
    { name: "absent", problems: [{ kind: "unreadable" }], audio: [] },
  ]);
  expect(
    apps[0].problems.map(({ kind, file, remedy }) => [kind, file.slice(folder.length), typeof remedy]),
  ).toEqual([
    ["needs-port", "/callflow/pages/p/elements/Find", "string"],
    ["needs-port", "/.settings", "string"],
    ["dangling-exit", "/callflow/pages/p/elements/Find", "string"],
    ["unreachable", "/callflow/pages/p/.page", "string"],
    ["no-audio", "", "string"],
  ]);
  expect(offhook(["check", folder, "--audio"]).stdout).toMatch(
    /^Shop: elements 3, problems 5\n\n {2}Java to port \(2\).*Exits that lead nowhere \(1\).*Unreachable.*hi\.wav: "Hello" \(Hi\)/s,
  );
});

test.each([
  ["com.cisco.cvp.vxml.custelem.ReqICMLabel", "unsupported"],
  ["com.audium.server.action.Later", "unsupported"],
  ["com.cisco.cvp.vxml.Homemade", "needs-port"],
  ["com.cisco.cvp.callstudio.Action.Homemade", "needs-port"],
])("the class %s is %s", (name, kind) => {
  expect(checkFlow(flowOf([runs("a", HANG_UP, name)]), registry)).toMatchObject([{ kind }]);
});

test("a class in two roles is named in both, and can be ported in both", () => {
  const flow = flowOf([flag("a", HANG_UP)], { onCallStart: { source: "shop.Both" }, onCallEnd: "shop.Both" });
  const check = (components) =>
    brief(checkFlow(flow, new Registry({ own: { default: components } }, builtIns)));
  const start = { "shop.Both": callStart(() => {}) };
  expect(check({})).toEqual(matching(/needs-port .*call start action.*it is also a call end action/));
  expect(check(start)).toEqual(matching(/wrong-role .*second component with javaClass: "shop.Both"/));
  expect(check({ ...start, end: callEnd(() => {}, { javaClass: "shop.Both" }) })).toEqual([]);
});

test("a hotlink must lead somewhere or throw", () => {
  const hotlinks = [{ name: "lost" }, { name: "help", event: "help" }, { name: "top", target: "a" }];
  const flow = flowOf([flag("a", HANG_UP)], { hotlinks: hotlinks.map((link) => ({ ...link, dtmf: ["0"] })) });
  expect(brief(checkFlow(flow, registry))).toEqual(matching(/^error dangling-exit lost/));
});

test("nodes that were never filled in are no damage, and do not stop local calls", async () => {
  const nodes = [
    node("Action", "Act", { done: "Away" }),
    node("Decision", "Rules"),
    node("Subflow Call", "Call", {}, "", '<subflow_call subflow_name=""/>'),
    node("Application Transfer", "Away", {}, "", '<app_transfer destination=""/>'),
  ];
  const configs = {
    "p/elements/Act": '<source type="Class"/>',
    "p/elements/Rules": '<source type="XML"><![CDATA[<knowledge_base/>]]></source>',
  };
  const folder = write(studio({ p: [start("Act"), ...nodes] }, configs));
  const { problems } = await buildApplication(folder, write({}));
  expect(brief(problems)).toEqual(
    matching(
      /setting Act: .*no class/,
      /setting Away: .*no destination/,
      /setting Rules: .*no <rule>/,
      /setting Call: .*no subflow/,
    ),
  );
  expect(problems.filter(stopsCalls)).toEqual([]);
});

test.each([
  {
    ...studio({
      p: [start("Hi"), node("Subflow Call", "Hi", { next: "Hi" }, "", '<subflow_call subflow_name="Ask"/>')],
    }),
    ...studioFlow("subflow/Ask", { p: ["<element"] }),
  },
  deployed(
    '<element_def name="Hi"><subflow_call subflow_name="Ask"/><exit_state name="next"/></element_def>',
    {
      "data/application/subflows/Ask.xml": "<call_flow",
    },
  ),
])("a damaged subflow is not reported as missing too (project %$)", async (files) => {
  const { problems } = await buildApplication(write(files), write({}));
  expect(problems).toMatchObject([{ kind: "unreadable", file: expect.stringContaining("Ask") }]);
});
