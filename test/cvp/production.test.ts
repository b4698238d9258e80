// What production projects hold and Cisco's samples lack.
import { once } from "node:events";
import { createServer } from "node:http";
import { text as bodyOf } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { callFolder } from "../../lib/cli/call-folder.ts";
import { term, text } from "../../lib/core/flow/text.ts";
import { AUDIO, deployed, HANG_UP, node, read, start, studio, studioWith, voice, write } from "./fixtures.ts";

const END = node("Hang Up", "End");
const withNode = (type, config, exits = { done: "End" }) =>
  studio({ p: [start("Hi"), node(type, "Hi", exits), END] }, { "p/elements/Hi": config });
const define = (name, body, exits = { done: "" }) =>
  `<element_def name="${name}">${body}${Object.entries(exits)
    .map(
      ([exit, to]) => `<exit_state name="${exit}">${to && `<next_element>${to}</next_element>`}</exit_state>`,
    )
    .join("")}</element_def>`;

test("a hotevent that names an event is a handler behind every element", () => {
  const { flow, problems } = read(
    studio(
      { p: [start("End"), END, node("Hotevent", "Gone", { goto: "End" }), node("Hotevent", "Idle")] },
      {
        "p/hotevents/Gone": '<event name="connection.disconnect.hangup"><has_exit_state/></event>',
        "p/hotevents/Idle": '<event name="help"/>',
      },
    ),
  );
  expect(flow.handlers).toEqual([
    { exit: "Gone", on: "event", names: ["connection.disconnect.hangup"], target: HANG_UP },
  ]);
  expect(problems).toMatchObject([
    { severity: "warning", element: "Idle", message: expect.stringContaining("no exit") },
  ]);
});

test("a hotevent with a class keeps the event that the flow names", () => {
  const { flow, problems } = read(
    studio(
      { p: [start("End"), END, node("Hotevent", "Slow")] },
      { "p/hotevents/Slow": '<event name="error.badfetch"><class src="shop.Slow"/></event>' },
    ),
  );
  expect(problems).toEqual([]);
  expect(flow.hotevents).toMatchObject([
    { name: "Slow", events: ["error.badfetch"], component: "shop.Slow" },
  ]);
});

test("both forms of a VoiceXML Insert give one node", () => {
  const inStudio = withNode(
    "VoiceXML Insert",
    `<source type="URI">/quiz.vxml</source><from_session_data><data name="who"/></from_session_data>
     <from_element_data><data element="Ask" name="value"/></from_element_data>`,
    { right: "End" },
  );
  const body =
    '<vxml_insert src="/quiz.vxml"><from_session var_name="who"/><from_element name="Ask" var_name="value"/></vxml_insert>';
  for (const { problems, element } of [inStudio, deployed(define("Hi", body, { right: "" }))].map(read)) {
    expect(problems).toEqual([]);
    expect(element("Hi")).toMatchObject({
      kind: "voice",
      component: "VoiceXML Insert",
      config: { settings: { src: ["/quiz.vxml"], session_data: ["who"], element_data: ["Ask.value"] } },
      exits: { right: HANG_UP },
    });
  }
});

const wsdl = (style, soap) => `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/"
  xmlns:s="http://schemas.xmlsoap.org/wsdl/${soap}/" targetNamespace="urn:shop">
  <w:binding name="B"><s:binding style="${style}"/><w:operation name="stock"><s:operation soapAction="urn:stock"/></w:operation></w:binding>
  <w:service name="Shop"><w:port name="Old" binding="t:X"/><w:port name="Main" binding="t:B"><s:address location="http://127.0.0.1/soap"/></w:port></w:service>
</w:definitions>`;

const webService = (part) =>
  withNode(
    "Web Service",
    `<uri_or_file>File</uri_or_file><wsdl_file_location>-42</wsdl_file_location>
     <service_name>Shop</service_name><port_name>Main</port_name><operation_name>stock</operation_name>
     <input_parameter_configs><part name="item">${part}</part></input_parameter_configs>
     <output_parameter_configs store_response_xml="true"><queries><part name="out">
       <query storein="element" varname="left">/stockResponse/left</query>
       <query storein="session" varname="shelf">/stockResponse/shelf</query>
     </part></queries></output_parameter_configs>
     <password>{Data.Session.secret}</password><proxy_host/><connect_timeout>8</connect_timeout>
     <local_events><local_event><name>error</name><eventlist>java.lang.Exception</eventlist><type>Java Exception</type></local_event></local_events>`,
    { done: "End", "Java Exception-error": "End" },
  );
const WSDL = "callflow/.wsdl_repository/-42";

test("a Web Service takes its address from the project's WSDL", () => {
  const request = '\n<n:stock xmlns:n="urn:shop">\n<sku>A&amp;{Data.Session.sku}</sku>\n</n:stock>\n';
  const { problems, element } = read({ ...webService(request), [WSDL]: wsdl("document", "soap") });
  expect(problems).toEqual([]);
  expect(element("Hi")).toMatchObject({ component: "Web Service", exits: { done: HANG_UP, error: HANG_UP } });
  expect(element("Hi").config.settings).toEqual({
    endpoint_url: ["http://127.0.0.1/soap"],
    soap_action: ["urn:stock"],
    soap_version: ["1.1"],
    request: [text`<n:stock xmlns:n="urn:shop"><sku>A&amp;${term.session("sku")}</sku></n:stock>`],
    element_data: ["left=/stockResponse/left"],
    session_data: ["shelf=/stockResponse/shelf"],
    store_response_xml: ["true"],
    fault_exit: ["false"],
    password: [term.session("secret")],
    connect_timeout: ["8"],
  });
});

test("a call through a Web Service node reaches the service", async () => {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(await bodyOf(request));
    response.setHeader("content-type", "text/xml");
    response.end(
      '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><stockResponse/></Body></Envelope>',
    );
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const local = wsdl("document", "soap").replace("127.0.0.1", `127.0.0.1:${server.address().port}`);
  const folder = write({ ...webService("<stock><for>{CallData.ANI}</for></stock>"), [WSDL]: local });
  const { log } = await callFolder(folder, { ani: "2025550142" });
  expect(requests).toEqual([expect.stringContaining("<stock><for>2025550142</for></stock>")]);
  expect(log).toContainEqual(expect.stringMatching(/,Hi,exit,done$/));
});

test("a Web Service in the rpc style wraps its parts, and one without its WSDL is named", () => {
  expect(
    read({ ...webService("7"), [WSDL]: wsdl("rpc", "soap12") }).element("Hi").config.settings,
  ).toMatchObject({
    soap_version: ["1.2"],
    request: ['<op:stock xmlns:op="urn:shop"><item>7</item></op:stock>'],
  });
  const { problems, element } = read(webService("7"));
  expect(element("Hi").kind).toBe("unsupported");
  expect(problems).toMatchObject([
    { kind: "unsupported", element: "Hi", message: expect.stringContaining("WSDL") },
  ]);
});

test("a deployed dynamic configuration names its base, and a skipped element leads on", () => {
  const dynamic = `<voice class="${AUDIO}"><dynamic default="Hi.xml"><source type="class">shop.Config</source></dynamic></voice>`;
  const skipped =
    '<decision><class src="com.audium.server.voiceElement.CommentedOutElement"><static>Old.xml</static></class></decision>';
  const { problems, element } = read(
    deployed(define("Hi", dynamic, { done: "Old" }) + define("Old", skipped, { no: "Hi", yes: "" }), {
      "data/configurations/Hi.xml": '<configuration><setting name="s">v</setting></configuration>',
      "data/configurations/Old.xml": '<configuration><setting name="exitState">yes</setting></configuration>',
    }),
  );
  expect(problems).toEqual([]);
  expect(element("Hi")).toMatchObject({
    dynamic: { source: "shop.Config", base: true },
    config: { settings: { s: ["v"] } },
  });
  expect(element("Old")).toMatchObject({
    kind: "rules",
    rules: [],
    otherwise: "yes",
    exits: { yes: HANG_UP },
  });
});

test("a deployed application's flags, hotlinks, hotevents, error element and subflows are read", () => {
  const subflow =
    define("Ask", '<subflow_start><input_data><data name="kind"/></input_data></subflow_start>', {
      next: "Back",
    }) +
    define(
      "Back",
      '<subflow_return><return_data><data name="answer">42</data></return_data></subflow_return>',
      {},
    );
  const main = `<events>
      <hotlink name="Home"><keypad><inline_component>0</inline_component></keypad><next_element>Hi</next_element></hotlink>
      <hotevent name="Lost" class="shop.Lost"/><hotevent name="Slow" event="error.badfetch"><next_element>Hi</next_element></hotevent>
      <error_element name="Hi"/></events>
    ${define("Hi", "<flag/>", { done: "Call" })}
    ${define("Call", '<subflow_call subflow_name="Ask"><argument_data><data name="kind">pin</data></argument_data></subflow_call>', { next: "" })}`;
  const forms = [
    deployed(`${main}<subflow name="Ask">${subflow}</subflow>`),
    deployed(main, { "data/application/subflows/Ask.xml": `<call_flow>${subflow}</call_flow>` }),
  ];
  for (const { flow, problems } of forms.map(read)) {
    expect(problems).toEqual([]);
    expect(flow).toMatchObject({
      errorElement: "Hi",
      hotlinks: [{ name: "Home", dtmf: ["0"], target: "Hi" }],
      hotevents: [{ name: "Lost", component: "shop.Lost" }],
      handlers: [{ exit: "Slow", names: ["error.badfetch"], target: "Hi" }],
      main: { elements: [{ kind: "flag" }, { subflow: "Ask", arguments: { kind: "pin" } }] },
      subflows: {
        Ask: { start: "Ask", elements: [{ parameters: ["kind"] }, { results: { answer: "42" } }] },
      },
    });
  }
});

test("a skipped element takes the exit that its file names, and is logged as when deployed", async () => {
  const skipped = (name, exit) => ({
    [`callflow/pages/p/elements/${name}`]: `<decision id="${name}"><config><source type="Class">a.Gone</source></config><skipped exit_state="${exit}"/></decision>`,
  });
  const files = {
    ...studio({
      p: [
        start("Open"),
        node("Decision", "Open", { no: "Unused", yes: "Busy" }, 'skipped="true"'),
        node("Decision", "Busy", { done: "End", free: "Mark" }, 'skipped="true"'),
        voice("Unused", { done: "End" }, 'skipped="true"'),
        node("Flag", "Mark", { done: "End" }),
        END,
      ],
    }),
    ...skipped("Open", "yes"),
    ...skipped("Busy", "free"),
    "callflow/pages/p/elements/Mark": '<flag id="Mark"><skipped exit_state="done"/></flag>',
  };
  const { flow, problems } = read(files);
  expect([problems, flow.main.elements.map(({ name }) => name)]).toEqual([[], ["Mark", "Open", "Busy"]]);
  const { log } = await callFolder(write(files), {});
  expect(log.flatMap((line) => /\w+,exit,\w*/.exec(line) ?? [])).toEqual([
    "Open,exit,yes",
    "Busy,exit,free",
    "Mark,exit,done",
  ]);
});

test("the language stamped on an audio item does not keep it from being the default", async () => {
  const block = (onBlock, onItem, words) =>
    `<audio ${onBlock}><audio_group name="initial_audio_group"><audio_item ${onItem}><audio_item_config><static>${words}</static></audio_item_config></audio_item></audio_group></audio>`;
  const files = studioWith(block("", 'language="de-DE"', "Tag") + block('language="es-MX"', "", "Hola"));
  expect(read(files).problems).toEqual([]);
  expect((await callFolder(write(files), {})).heard).toEqual([{ text: "Tag" }]);
});

test("a skipped element with several ways on and no file is passed, and the guess is reported", () => {
  const { element, problems } = read(
    studio({
      p: [
        start("Old"),
        voice("Old", { max_noinput: "End", done: "Mark" }, 'skipped="true"'),
        node("Flag", "Mark"),
        END,
      ],
    }),
  );
  expect(element("Old").exits).toEqual({ done: "Mark" });
  expect(problems).toMatchObject([
    { kind: "unsupported", element: "Old", message: expect.stringContaining('"done"') },
  ]);
});

test("a page copied with its ids keeps its own wiring", () => {
  const page = (suffix) => [
    node("Flag", `A${suffix}`, { done: "b" }, 'id="a"'),
    node("Flag", `B${suffix}`, {}, 'id="b"'),
  ];
  const { element } = read(studio({ one: [start("a"), ...page(1)], two: page(2) }));
  expect([element("A1").exits, element("A2").exits]).toEqual([{ done: "B1" }, { done: "B2" }]);
});

test("follows a chain of connectors longer than the stack is deep", () => {
  const chain = Array.from({ length: 12_000 }, (_, index) =>
    node("Page Entry", `e${index}`, { next: `e${index + 1}` }),
  );
  const { flow, problems } = read(studio({ p: [start("e0"), ...chain, node("Flag", "e12000")] }));
  expect([problems, flow.main.start]).toEqual([[], "e12000"]);
});

test("a damaged page does not hide what is wrong on the others", () => {
  const { flow, problems } = read({
    ...studio(
      { one: [start("Hi"), voice("Hi", { done: "There" })], two: [] },
      { "one/elements/Hi": "<odd>1</odd>" },
    ),
    "callflow/pages/two/.page": "<page>\n<<<<<<< HEAD",
  });
  expect(flow.main.start).toBe("Hi");
  expect(problems.map(({ kind, message }) => [kind, message])).toEqual([
    ["unreadable", "line 2: an unresolved merge conflict"],
    ["unsupported", "line 1: <odd> in <config> is not understood"],
  ]);
});

test("reports unknown tags on nodes that have no file, and inside exits", () => {
  const exit =
    '<element id="Hi" type="Flag" name="Hi"><exit_states><exit_state name="done" target="End"><bendpoint/><toll>1</toll></exit_state></exit_states></element>';
  const { problems } = read(
    studio({ p: [start("Hi"), exit, node("Hang Up", "End", {}, "", "<survey>on</survey>")] }),
  );
  expect(problems.map(({ element, message }) => [element, /<\w+>/.exec(message)[0]])).toEqual([
    ["Hi", "<toll>"],
    ["End", "<survey>"],
  ]);
});

test("keeps a question that was left silent, and mends what CVP lets pass in the settings", () => {
  const silent = (name) =>
    `<audio_group name="${name}"><audio_item><audio_item_config><static uri=""/></audio_item_config></audio_item></audio_group>`;
  const { flow, problems, element } = read({
    ...studioWith(`<audio>${silent("initial_audio_group")}${silent("help_audio_group")}</audio>`),
    ".settings": `<project_settings><general_settings><language>en_GB</language></general_settings>
      <root_doc_settings><vxml_property name="timeout ">3s</vxml_property><vxml_property name="a b">1</vxml_property></root_doc_settings></project_settings>`,
  });
  expect(element("Hi").config.audio).toMatchObject([
    { name: "initial_audio_group", items: [{ speech: [] }] },
  ]);
  expect([flow.settings.language, flow.settings.root.properties]).toEqual(["en-GB", { timeout: "3s" }]);
  expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining('"a b"') }]);
});

test("a flag does not take over the file that a deleted element of its name left", () => {
  const { problems, element } = read({
    ...studio({ p: [start("Hi"), node("Flag", "Hi")] }),
    "callflow/pages/p/elements/Hi": '<action id="gone"><config><source>shop.Old</source></config></action>',
  });
  expect([problems.map(({ kind }) => kind), element("Hi").kind]).toEqual([["unused-file"], "flag"]);
});

test("a hang-up runs the actions behind a hotevent, and an unported one is named", async () => {
  const digits = 'src="com.audium.server.voiceElement.digit.MBasicDigit"';
  const nodes = [
    start("Ask"),
    node("Voice Element", "Ask", { done: "End", max_noinput: "End", max_nomatch: "End" }, digits),
    node("Hotevent", "Gone", { goto: "Report" }),
    node("Action", "Report", { done: "End" }),
    END,
  ];
  const folder = write(
    studio(
      { p: nodes },
      {
        "p/elements/Ask": `<settings><setting name="min_digit">1</setting><setting name="max_digit">1</setting></settings>
          <audio><audio_group name="initial_audio_group"><audio_item><audio_item_config><static/></audio_item_config></audio_item></audio_group></audio>`,
        "p/elements/Report": "<source>shop.Report</source>",
        "p/hotevents/Gone": '<event name="connection.disconnect.hangup"><has_exit_state/></event>',
      },
    ),
  );
  const { ended, log } = await callFolder(folder, {});
  expect(ended).toBe("hangup");
  expect(log).toContainEqual(expect.stringMatching(/,Report,element,error,.*shop\.Report/));
});
