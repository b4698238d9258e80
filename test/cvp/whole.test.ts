// Deployed subflows and flags, class names from data, and the account of what was left unread.
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { run as runImport } from "../../lib/cli/commands/import.ts";
import { nodesOf } from "../../lib/core/flow/graph.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { backend } from "../support/backend.ts";
import { folderWith } from "../support/cli.ts";
import { callFolder } from "../support/folder-call.ts";
import {
  audioDef,
  deployed,
  deployedWith,
  elementDef,
  node,
  read,
  saying,
  start,
  studio,
  studioWith,
  write,
} from "./fixtures.ts";

const output = vi.hoisted(() => []);
vi.mock("../../lib/cli/output.ts", async (original) => ({
  ...(await original()),
  reserveOutput() {},
  print: (text) => output.push(text),
}));

async function imported(folder) {
  const out = join(folderWith(), "Shop");
  const status = await runImport([folder, "--out", out]);
  return { status, out, printed: output.pop() };
}

const edge = (tag, name, more = "") =>
  `<${tag} class="com.audium.server.voiceElement.Edge"><static>${name}.xml</static>${more}</${tag}>`;
const callDef = (name, subflow, next) =>
  elementDef(name, edge("subflowcall", name, `<invoke>${subflow}</invoke>`), { next });
const config = (data, more = "") =>
  `<configuration class="C" serial="0000"><new_data>${data}</new_data>${more}</configuration>`;
const datum = (element, variable) =>
  `<substitute index="0"><data><element name="${element}" variable="${variable}"/></data></substitute>`;

const subflowFiles = (name, definitions, first, files) => ({
  [`data/application/${name}.subflow.xml`]: `<call_flow first_element="${name}"><events/>
    ${elementDef(name, edge("subflow_start", name), { next: first })}${definitions}
    ${elementDef("Back", edge("subflowreturn", "Back"))}</call_flow>`,
  ...Object.fromEntries(
    Object.entries({
      [name]: config('<input_var name="who" type="string"/>'),
      Back: config(""),
      ...files,
    }).map(([file, text]) => [`data/configurations/${name}/${file}.xml`, text]),
  ),
});

/** `Say` is the name of an element in all three flows that speak. */
const withSubflows = {
  ...deployed(
    callDef("Hi", "outer", "Mark") + elementDef("Mark", "<flag_element/>", { done: "Say" }) + audioDef("Say"),
    {
      "data/configurations/Hi.xml": config(
        '<set_argument name="who" type="string">Ada</set_argument>',
        "<subflow_name>outer</subflow_name>",
      ),
      "data/configurations/Say.xml": saying("Goodbye {0}.", datum("Hi", "title")),
    },
  ),
  ...subflowFiles(
    "outer",
    elementDef("Pick", '<decision><class src="com.audium.server.rules.XMLDecision"/></decision>', {
      yes: "Say",
    }) +
      audioDef("Say", "Deeper") +
      callDef("Deeper", "inner", "Back"),
    "Pick",
    {
      Say: saying("Hello {0}.", datum("outer", "who")),
      Deeper: config('<set_argument name="who">dear {0}</set_argument>', datum("outer", "who")),
      Back: config('<set_return name="title" type="string">Dr {0}</set_return>', datum("outer", "who")),
    },
  ),
  "data/misc/outer/Pick": '<knowledge_base><rule default_exit_state="yes"/></knowledge_base>',
  ...subflowFiles("inner", audioDef("Say", "Back"), "Say", {
    Say: saying("Again, {0}.", datum("inner", "who")),
  }),
  ...subflowFiles("spare", "", "Back", {}),
};
const SPOKEN = "Hello Ada. Again, dear Ada. Goodbye Dr Ada.";

test("a deployed application runs its subflows and logs its flag", async () => {
  const { flow, problems } = read(withSubflows);
  expect(problems).toEqual([]);
  expect(nodesOf(flow)).toHaveLength(13);
  const call = await callFolder(write(withSubflows));
  expect(call.said).toBe(SPOKEN);
  expect(call.logText()).toContain("Mark,element,flag,Mark");
});

test("import writes every deployed subflow, and the result answers alike", async () => {
  const { status, printed, out } = await imported(write(withSubflows));
  expect([status, printed]).toEqual([0, expect.stringMatching(/13 elements in 4 files.*the same flow/s)]);
  expect((await callFolder(out)).said).toBe(SPOKEN);
});

test("a subflow's missing file is not taken from the main flow's element of that name", () => {
  expect(read({ ...withSubflows, "data/configurations/inner/Say.xml": undefined }).problems).toMatchObject([
    { severity: "error", element: "Say", file: expect.stringContaining("inner/Say.xml") },
  ]);
});

const plain = deployedWith("");
const PAGE = "callflow/pages/p";

test.each([
  [
    "a subflow that nothing calls",
    { ...plain, ...subflowFiles("lost", "", "Back", {}) },
    ['"lost.subflow.xml"', '"Back.xml", "lost.xml"'],
  ],
  ["a file of no known kind", { ...plain, "data/application/events.xml": "<events/>" }, ['"events.xml"']],
  [
    "a returned value in an unknown tag",
    { ...withSubflows, "data/configurations/inner/Back.xml": config('<give name="a">1</give>') },
    ["<give>"],
  ],
  ["text in a known tag", deployedWith("<new_data>stray</new_data>"), ["text in <new_data>"]],
  ["an attribute", deployedWith('<setting name="a" encrypted="true">1</setting>'), ['"encrypted"']],
  [
    "a file that an unknown tag may use",
    { ...deployedWith("<include>More.xml</include>"), "data/configurations/More.xml": "<configuration/>" },
    ["<include>", '"More.xml"'],
  ],
  ["a page that the list lacks", { ...studioWith(""), "callflow/pages/q/.page": "<page/>" }, ['".page"']],
  [
    "a tag beside a page's nodes",
    {
      ...studioWith(""),
      [`${PAGE}/.page`]: studioWith("")[`${PAGE}/.page`].replace("</page>", "<lane/></page>"),
    },
    ["<lane>"],
  ],
])("%s is named as unread", (_, files, named) => {
  expect(read(files).problems).toEqual(
    named.map((part) => expect.objectContaining({ unread: true, message: expect.stringContaining(part) })),
  );
});

test.each([
  [
    {
      ...plain,
      "data/configurations/Old.xml": "<configuration/>",
      "data/misc/rates.csv": "1,2",
      "data/application/status.xml": "<status/>",
    },
  ],
  [
    {
      ...studioWith(""),
      [`${PAGE}/elements/Old.xml`]: '<voice_element id="gone"/>',
      [`${PAGE}/elements/End`]: '<connector id="End"/>',
    },
  ],
])("a deleted element's file is named as unused, and other files need no word", (files) => {
  expect(read(files).problems).toEqual([
    {
      severity: "warning",
      kind: "unused-file",
      file: expect.any(String),
      message: 'no element of the flow uses "Old.xml"',
    },
  ]);
});

test("import exits 1, and claims no sameness, while anything is unread", async () => {
  const { status, printed } = await imported(write({ ...plain, "data/application/events.xml": "<events/>" }));
  expect(status).toBe(1);
  expect(printed).toMatch(/Not read.*"events.xml"/s);
  expect(printed).not.toContain("same flow");
});

test("Studio's Rest_Client runs with its own keys, and its timeouts are milliseconds", async () => {
  const web = await backend(({ url }) =>
    url.startsWith("/slow") ? new Promise(() => {}) : [201, "<a><b>7</b></a>"],
  );
  const project = (path) => {
    const settings = Object.entries({
      EndpointURL: `${web.url}/${path}`,
      HTTPMethod: "POST",
      Parameters: "'ani':'{CallData.ANI}'",
      ignoreCertificateValidation: true,
      requireHttpAuthentication: false,
      headers: "'x-shop':'east'",
      useProxy: false,
      xpathexpression: "/a/b",
      connectTimeout: 3000,
      readTimeout: path === "slow" ? 40 : 5000,
    }).map(([name, value]) => `<setting name="${name}">${value}</setting>`);
    const fetch = node(
      "Action Element",
      "Fetch",
      { done: "End" },
      'src="com.audium.server.action.rest.client.RestClientAction"',
    );
    return write(
      studio(
        { p: [start("Fetch"), fetch, node("Hang Up", "End")] },
        {
          "p/elements/Fetch": `<settings>${settings.join("")}</settings>
            <log><data name="got" create_when="After">{Data.Element.Fetch.status_code} {Data.Element.Fetch.result}</data></log>`,
        },
      ),
    );
  };
  expect((await buildApplication(project("ping"), folderWith())).problems).toEqual([]);
  expect((await callFolder(project("ping"), { from: "555" })).logText()).toContain("custom,got,201 7");
  expect(web.requests).toMatchObject([{ url: "/ping?ani=555", headers: { "x-shop": "east" } }]);
  expect((await callFolder(project("slow"))).logText()).toMatch(/Fetch,element,error,.*(timeout|timed out)/i);
});

const fromData = studio(
  {
    p: [
      start("Run"),
      node("Action", "Run", { done: "Pick" }),
      node("Decision", "Pick", { on: "Ask" }),
      node("Voice Element", "Ask", { done: "End" }, 'src="{Data.Session.voice}"'),
      node("Hang Up", "End"),
    ],
  },
  {
    "p/elements/Run": '<source type="Class">{Data.Session.brand}.Run</source>',
    "p/elements/Pick": '<source type="Class">{Data.Session.brand}.Pick</source>',
    "p/elements/Ask": '<dynamic type="Class">remote://system/?classurl={Data.Session.brand}.Words</dynamic>',
  },
  `<endpoint_settings><call_start type="Class">{Data.Session.brand}.Start</call_start>
   <call_end type="Class">{Data.Session.brand}.End</call_end></endpoint_settings>`,
);

const EAST = `import { action, callEnd, callStart, decision, dynamicConfig, say, slow, voiceElement, digits } from "offhook";
export default {
  "east.Start": callStart(({ call }) => call.log("start", "east")),
  "east.Run": slow(action(({ call }) => call.session.set("voice", "east.Ask"))),
  "east.Pick": decision(["on"], () => "on"),
  "east.Words": dynamicConfig(() => ({ settings: { min_digit: 1, max_digit: 1, initial_audio_group: say("Hello.") } })),
  "east.Ask": voiceElement({
    ...digits.definition,
    name: "east.Ask",
    javaClass: undefined,
    page(context) {
      context.call.session.set("voice", "changed since");
      return digits.definition.page(context);
    },
  }),
  "east.End": callEnd(({ call }) => call.log("end", call.elementData("Ask") ?? "")),
};`;

test("data names the class of every kind of component, before and after import", async () => {
  const folder = write({ ...fromData, "components.ts": EAST });
  expect((await buildApplication(folder, folderWith())).problems).toEqual([]);
  const { status, printed, out } = await imported(folder);
  expect([status, printed]).toEqual([0, expect.stringContaining("the same flow")]);
  for (const application of [folder, out]) {
    const call = await callFolder(application, { parameters: { brand: "east" } });
    await call.hears("Hello.");
    await call.presses("7");
    expect(call.logText()).toMatch(/custom,start,east.*custom,end,7/s);
  }
});

const oneAction = studio(
  { p: [start("Run"), node("Action", "Run", { done: "End" }), node("Hang Up", "End")] },
  { "p/elements/Run": '<source type="Class">{Data.Session.which}</source>' },
);

test.each([
  [{ which: "west.Run" }, /Run,element,error,.*west\.Run/],
  [{}, /Run,element,error,the data that should name its class is empty/],
])("a class that data fails to name takes the error path", async (parameters, logged) => {
  expect((await callFolder(write(oneAction), { parameters })).logText()).toMatch(logged);
});

test("a component registered under the name as it is written stands for every class", async () => {
  const components = `import { action } from "offhook";
    export default { "{Data.Session.which}": action(({ call }) => call.log("ran", "all")) };`;
  expect((await callFolder(write({ ...oneAction, "components.ts": components }))).logText()).toContain(
    "ran,all",
  );
});

test("a remote address over HTTP names a class, and is no XML API address", () => {
  const { element } = read(
    deployed(elementDef("Hi", '<action><uri src="http://127.0.0.1:8080/far/?classurl=shop.Far"/></action>')),
  );
  expect(element("Hi").component).toBe("shop.Far");
});
