import { expect, test } from "vitest";
import {
  action,
  application,
  callEnd,
  callStart,
  flow,
  hangUp,
  hotevent,
  play,
  say,
  subdialogInvoke,
  subdialogReturn,
  subdialogStart,
  term,
  text,
  toApplication,
  voiceXmlInsert,
} from "../../lib/index.ts";
import { backend } from "../support/backend.ts";
import { always, ask, compile, serve } from "../support/server.ts";

async function invoking(env = {}) {
  const ends = [];
  const options = {
    timeoutSeconds: 60,
    onCallEnd: callEnd(({ call }) =>
      ends.push(`${call.application} from ${call.source}: ${call.ending.how}/${call.ending.result}`),
    ),
  };
  const outer = flow({
    invoke: subdialogInvoke({
      destination: text`http://old-cvp.invalid:7000/CVP/Server?application=inner&note=${term.session("note")}`,
      params: "greeting=Hi = 'you'",
      returns: ["code", "note", "absent"],
    }),
    tell: play(say`Got ${term.element("invoke", "code")} ${term.element("invoke", "note")}`),
  }).wire("invoke", { invoke: { done: "tell" }, tell: { done: hangUp } });
  const inner = flow({
    start: subdialogStart({ Parameter: "greeting" }),
    first: ask(term.session("greeting"), { max_noinput_count: 1 }),
    second: ask("Sure?"),
    back: subdialogReturn({ ReturnValue: [text`code=${term.element("first")}`, "note"] }),
  }).wire("start", {
    start: { done: "first" },
    first: { ...always("second"), max_noinput: hangUp },
    second: always("back"),
  });
  return {
    ...(await serve(
      { outer: application(outer, options), inner: application(inner, options) },
      undefined,
      env,
    )),
    ends,
  };
}

test("an invoked application takes parameters and gives results, and needs no key of its own", async () => {
  const server = await invoking({ OFFHOOK_KEY: "sesame" });
  const { said } = await server.call(["dtmf:77", "dtmf:1"], {
    parameters: { _key: "sesame", note: "a&application=x" },
  });
  expect(said).toEqual(["Hi = 'you'", "Sure?", "Got 77 a&application=x"]);
  expect(server.ends.sort()).toEqual([
    "inner from outer: app_session_complete/normal",
    "outer from undefined: disconnect/normal",
  ]);
  const [{ sessionId }] = await server.admin("traces", { application: "inner" });
  expect((await server.admin("trace", { sessionId })).map(({ application: name }) => name)).toEqual([
    "outer",
    "inner",
  ]);
});

test.each([
  ["hangup", "hangup"],
  ["silence", "disconnect"],
])("%s inside an invoked application ends both visits as %s", async (step, how) => {
  const server = await invoking();
  await server.call([step]);
  expect(server.ends.sort()).toEqual([
    `inner from outer: ${how}/normal`,
    `outer from undefined: ${how}/normal`,
  ]);
});

test("a visit does not time out while the one it invoked has the caller", async () => {
  const server = await invoking();
  const inputs = async () => {
    server.clock.ahead += 50_000;
    await server.sweep();
    return { kind: "dtmf", keys: "5" };
  };
  expect((await server.call([], { inputs })).said.at(-1)).toBe("Got 5");
});

test("an application that invokes itself is stopped", async () => {
  const server = await serve({
    app: flow({ again: subdialogInvoke({ destination: "app" }) }).wire("again", { again: { done: hangUp } }),
  });
  expect((await server.call()).said.at(-1)).toBe("Sorry. There has been an error.");
  expect(server.log.filter((line) => line === ",end,result,error")).toHaveLength(11);
  expect(server.reports[0]).toMatch(/more than 10 deep/);
});

async function inserting() {
  let root = "";
  const pages = await backend(
    () => `<?xml version="1.0"?><vxml xmlns="http://www.w3.org/2001/vxml" version="2.1"
      application="${root}?audium_vxml_root=true&amp;calling_into=app&amp;namelist=session_step|element_log_pick">
      <form><block><assign name="session_step" expr="'asked &amp; waiting'"/></block>
        <field name="pick" type="digits?length=1"><prompt>Pick, <value expr="audium_session_full_name + ' ' + audium_first_value + ' ' + audium_telephony_ani"/></prompt>
          <filled><if cond="pick=='9'"><throw event="my.event"/></if>
            <var name="audium_exit_state" expr="pick=='1'?'one':'other'"/><assign name="element_log_pick" expr="pick"/>
            <var name="custom_note" expr="'hi'"/><var name="set_uid" expr="3"/><var name="element_nolog_quiet" expr="1"/>
            <assign name="audium_vxmlLog" expr="'|||utterance$$$'+pick+'^^^'+application.getElapsedTime(audium_element_start_time_millisecs)"/>
            <return namelist="audium_exit_state audium_vxmlLog element_log_pick element_nolog_quiet session_step custom_note set_uid"/>
          </filled></field></form></vxml>`,
  );
  const steps = [];
  const wired = flow({
    first: ask("First?"),
    page: voiceXmlInsert(["one"], {
      src: `${pages.url}/pick.vxml`,
      session_data: "full name",
      element_data: "first.value",
    }),
    one: play(say`One ${term.element("page", "quiet")}`),
    elsewhere: play(say("Elsewhere.")),
  }).wire(
    "first",
    { first: always("page"), page: { one: "one" }, one: { done: hangUp }, elsewhere: { done: hangUp } },
    {
      hotlinks: { home: { dtmf: "*", to: "elsewhere" } },
      hotevents: { mine: { on: hotevent("my.event"), to: "elsewhere" } },
    },
  );
  const onCallStart = callStart(({ call }) => call.session.set("full name", "O'Neil <b>"));
  const onCallEnd = callEnd(({ call }) => steps.push(`${call.ending.how}: ${call.session.get("step")}`));
  const server = await serve({ app: application(wired, { onCallStart, onCallEnd }) });
  root = server.url;
  return { ...server, steps };
}

test("a VoiceXML Insert reads the call's data from its root, and returns its exit, data and log", async () => {
  const server = await inserting();
  expect((await server.call(["dtmf:42", "dtmf:1"], { ani: "555" })).said).toEqual([
    "First?",
    "Pick, O'Neil <b> 42 555",
    "One 1",
  ]);
  expect(server.log.filter((line) => line.startsWith("page,"))).toEqual([
    "page,enter,",
    "page,interaction,utterance,1",
    "page,data,pick,1",
    "page,custom,note,hi",
    "page,start,uid,3",
    "page,exit,one",
  ]);
});

test.each([
  ["a hotlink", "dtmf:*", "Elsewhere.", "disconnect"],
  ["a hotevent", "dtmf:9", "Elsewhere.", "disconnect"],
  ["a hang-up", "hangup", expect.stringMatching(/^Pick/), "hangup"],
  ["an undeclared exit", "dtmf:2", "Sorry. There has been an error.", "disconnect"],
])("an Insert's variables survive %s", async (_, step, last, how) => {
  const server = await inserting();
  expect((await server.call(["dtmf:42", step])).said.at(-1)).toEqual(last);
  expect(server.steps).toEqual([`${how}: asked & waiting`]);
});

test("on a clash of names the common component runs, with a warning", async () => {
  const saying = (who) => action(({ call }) => call.session.set("who", who), { name: "Lookup" });
  const app = flow({ look: saying("own"), tell: play(say(term.session("who"))) }).wire("look", {
    look: { done: "tell" },
    tell: { done: hangUp },
  });
  const common = { default: { Lookup: saying("common") } };
  expect(compile("app", app, common).problems).toMatchObject([{ severity: "warning", kind: "name-clash" }]);
  expect((await (await serve({ app }, common)).call()).said).toEqual(["common"]);
});

test("an application that cannot start sends its invoker down the error path, and fails a transfer", async () => {
  const invoker = flow({ invoke: subdialogInvoke({ destination: "typo" }), sorry: play(say("Later.")) }).wire(
    "invoke",
    { invoke: { done: hangUp }, sorry: { done: hangUp } },
    { errorElement: "sorry" },
  );
  const sender = flow({ go: action(() => {}) }).wire("go", {
    go: { done: toApplication(term.session("to")) },
  });
  const server = await serve({ invoker, sender });
  expect((await server.call()).said).toEqual(["Later."]);
  expect((await server.call([], { url: `${server.url}?application=sender&to=typo` })).said).toEqual([
    "Sorry. There has been an error.",
  ]);
  expect(server.log.slice(-4, -1)).toEqual([
    expect.stringMatching(/error,.*no application "typo"/),
    ",end,how,disconnect",
    ",end,result,error",
  ]);
});
