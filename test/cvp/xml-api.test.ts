import fc from "fast-check";
import { expect, test } from "vitest";
import { parseXml } from "../../lib/cvp/xml/xml.ts";
import {
  action,
  application,
  audio,
  callEnd,
  callStart,
  digits,
  entry,
  file,
  flow,
  hangUp,
  inBackground,
  onError,
  play,
  remote,
  remoteAction,
  remoteDecision,
  say,
  sayItSmart,
  ssml,
  term,
  text,
} from "../../lib/index.ts";
import { backend } from "../support/backend.ts";
import { always, ask, serve } from "../support/server.ts";

const AWKWARD = `a "b" & <c>\nd'é {0}`;
const escaped = AWKWARD.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

test("an action is told all about the call, and every instruction in its reply is honoured", async () => {
  const remoteSide = await backend(
    () => `<!-- a tutorial's header -->\n\n<?xml version="1.0"?><result><status>success</status>
      <new_data><set_element name="a.b c" log="false">${escaped}</set_element><set_element name="n" type="int">7</set_element>
        <set_session name="s">kept</set_session></new_data>
      <set_uid>12</set_uid><set_flag/><log><custom name="k">v</custom><warning>careful</warning></log>
      <set_default_path>http://media/fr</set_default_path><set_maintainer>ops@example.com</set_maintainer>
      <set_timeout>2</set_timeout><set_main_doc_content><language>fr-FR</language><encoding>ISO-8859-1</encoding></set_main_doc_content>
      <surprise>1</surprise></result>`,
  );
  let seen: object | undefined;
  const wired = flow({
    "Ask. it": ask("Number?"),
    "Look up": remoteAction(text`${remoteSide.url}/look?who=${term.session("odd name")}`),
    inspect: action(({ call }) => {
      seen = {
        ...call.settings,
        uid: call.uid,
        flags: call.flags,
        s: call.session.get("s"),
        data: call.elementData("Look up", "a.b c"),
      };
    }),
    bye: play(file("bye.wav")),
  }).wire("Ask. it", {
    "Ask. it": always("Look up"),
    "Look up": { done: "inspect" },
    inspect: { done: "bye" },
    bye: { done: hangUp },
  });
  const server = await serve({ app: application(wired, { maintainer: "first@example.com" }) });
  const call = await server.call(["dtmf:42"], { ani: "2025550142", parameters: { "odd name": AWKWARD } });

  const [{ url, form, headers }] = remoteSide.requests;
  expect([...new URL(url, remoteSide.url).searchParams]).toEqual([["who", AWKWARD]]);
  expect(headers["idempotency-key"]).toMatch(/Look%20up/);
  expect(form.name).toBe("Look up");
  const inputs = parseXml(form.inputs);
  expect(inputs.part("telephony").part("areacode").text).toBe("202");
  expect(inputs.part("history").tags[0].attributes).toEqual({ name: "Ask. it", exit_state: "done" });
  expect(inputs.part("data").part("element").part("variable").text).toBe("42");
  expect(
    inputs
      .part("data")
      .all("session")
      .find(({ attributes }) => attributes.name === "odd name").text,
  ).toBe(AWKWARD);
  expect(parseXml(form.settings).part("maintainer").text).toBe("first@example.com");

  expect(seen).toMatchObject({
    uid: 12,
    flags: ["Look up"],
    s: "kept",
    data: AWKWARD,
    maintainer: "ops@example.com",
    timeoutSeconds: 120,
    language: "fr-FR",
    encoding: "ISO-8859-1",
  });
  expect(call.said.at(-1)).toBe("http://media/fr/bye.wav");
  expect(server.log.filter((line) => line.startsWith("Look up,"))).toEqual([
    "Look up,enter,",
    "Look up,custom,k,v",
    "Look up,element,warning,careful",
    "Look up,data,n,7",
    "Look up,start,uid,12",
    "Look up,element,flag,Look up",
    expect.stringMatching(/warning,.*<surprise>/),
    "Look up,exit,done",
  ]);
});

async function deciding(answer) {
  const remoteSide = await backend(answer);
  const ends = [];
  const wired = flow({
    route: remoteDecision(
      `${remoteSide.url.replace("//", "//me:s3cret@")}/route?key=s3cret`,
      ["gold", "plain"],
      {
        handlers: { failed: onError("XmlApiError") },
      },
    ),
    gold: play(say("Gold.")),
    failed: play(say("Failed.")),
  }).wire("route", {
    route: { gold: "gold", plain: hangUp, failed: "failed" },
    gold: { done: hangUp },
    failed: { done: hangUp },
  });
  const onCallEnd = callEnd(({ call }) => ends.push(call.ending.result));
  return {
    ...(await serve({ app: application(wired, { onCallEnd, properties: { fetchtimeout: "3s" } }) })),
    ends,
    remoteSide,
  };
}

test("a decision's reply picks the exit, or invalidates the session", async () => {
  const replies = [
    "<result><exit_state> gold </exit_state></result>",
    "<result><exit_state>gold</exit_state><invalidate_session/></result>",
  ];
  const server = await deciding(() => replies.shift());
  expect((await server.call()).said).toEqual(["Gold."]);
  expect((await server.call()).said).toEqual([]);
  expect(server.ends).toEqual(["normal", "invalidated"]);
  expect(server.remoteSide.requests[0].headers.authorization).toBe(`Basic ${btoa("me:s3cret")}`);
});

test("every kind of bad reply takes the error path, naming the endpoint and the cause", async () => {
  let reply: unknown;
  const server = await deciding(() => reply);
  for (const [given, cause] of [
    [[500, "<result/>"], "status 500"],
    ["<result><exit_state>gold", "not well-formed"],
    ["", "empty"],
    ["<html><body>Log in</body></html>", "found <html>"],
    ["<result/>", "no <exit_state>"],
    ["<result><exit_state>gold</exit_state><error>ledger down</error></result>", "ledger down"],
    ["<result><exit_state>gold</exit_state><set_uid>x</set_uid></result>", "not a whole number"],
    [`<result>${"x".repeat(1_000_001)}</result>`, "larger than"],
    ['<!DOCTYPE r [<!ENTITY e SYSTEM "file:///nowhere">]><result>&e;</result>', "entity"],
  ]) {
    reply = given;
    server.log.length = 0;
    expect((await server.call()).said).toEqual(["Failed."]);
    expect(server.log.join("\n")).toMatch(new RegExp(`route,element,error,.*/route failed: .*${cause}`));
    expect(server.log.join("\n")).not.toContain("s3cret");
  }
});

test.each([
  ["gives an unknown exit", () => "<result><exit_state>silver</exit_state></result>", /"silver"/],
  ["hangs", () => new Promise(() => {}), /did not finish/],
])(
  "a component that %s ends in the error message, and the end action still runs",
  async (_, answer, cause) => {
    const server = await deciding(answer);
    expect((await server.call()).said).toEqual(["Sorry. There has been an error."]);
    expect(server.log.join("\n")).toMatch(cause);
    expect(server.ends).toEqual(["error"]);
  },
);

test("no reply, however mangled, keeps a caller from a page", async () => {
  const whole = `<result><exit_state>gold</exit_state><new_data><set_element name="a" type="int">1</set_element></new_data><set_timeout>5</set_timeout><set_main_doc_content><language>de-DE</language></set_main_doc_content></result>`;
  let reply = "";
  const server = await deciding(() => reply);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(whole.length),
      fc.nat(12),
      fc.string({ unit: "binary", maxLength: 6 }),
      async (at, cut, put) => {
        reply = whole.slice(0, at) + put + whole.slice(at + cut);
        const { said, ended } = await server.call();
        expect(ended).toBe("disconnect");
        expect(said.join()).toMatch(/^(Gold|Failed|Sorry\. There)/);
      },
    ),
    { seed: 8, numRuns: 40 },
  );
  expect(server.reports).toEqual([]);
});

test("a dynamic configuration gets its base with terms intact, and may hand it back changed", async () => {
  const remoteSide = await backend(({ url, form }) =>
    url === "/fresh"
      ? `<configuration><audio_group name="initial_audio_group"><audio>Fresh ${"defaults" in form}.</audio></audio_group></configuration>`
      : form.defaults.replace('"max_digit">1<', '"max_digit">3<'),
  );
  const base = {
    min_digit: 1,
    max_digit: 1,
    initial_audio_group: [
      say`Literal {0} for ${term.call("ani")} ${term.visits("ask")}`,
      say(ssml("emphasis", {}, "now")),
    ],
    done_audio_group: sayItSmart("digits", term.element("ask")),
  };
  const wired = flow({
    ask: digits.dynamic(base, {
      configure: remote(`${remoteSide.url}/base`),
      after: [entry.log("got", term.element("ask"))],
    }),
    bye: audio.dynamic(
      { initial_audio_group: say("Stale.") },
      { configure: remote(`${remoteSide.url}/fresh`), base: false },
    ),
  }).wire("ask", { ask: always("bye"), bye: { done: hangUp } });
  const server = await serve({ app: wired });
  const { said } = await server.call(["dtmf:123"], { ani: "555" });
  expect(said.join(" ")).toMatch(/^Literal \{0\} for 555 1 ?now 1 2 3 Fresh false\.$/);
  expect(server.log).toContain("ask,custom,got,123");
});

const START = `<result><new_data><session name="who">Ada</session></new_data><set_voice_browser>voicexml-2.0</set_voice_browser>
  <set_root_doc_content><vxml_property name="timeout">9s</vxml_property><vxml_property name="bargein" delete="true"/></set_root_doc_content></result>`;
const greeting = () =>
  flow({ ask: ask(text`Hello ${term.session("who")}`) }).wire("ask", { ask: always(hangUp) });

test("a call start reply sets data, the gateway and the root content", async () => {
  const onCallStart = remote((await backend(() => START)).url);
  const server = await serve({
    app: application(greeting(), { onCallStart, properties: { bargein: "false" } }),
  });
  const page = await (await fetch(server.address)).text();
  expect(page).toMatch(/<vxml[^>]* version="2.0".*name="timeout" value="9s".*Hello Ada/s);
  expect(page).not.toContain('name="bargein"');
});

test("in the background a call start reply may not change the gateway", async () => {
  const onCallStart = inBackground(remote((await backend(() => START)).url));
  const server = await serve({ app: application(greeting(), { onCallStart }) });
  expect((await server.call()).said).toEqual(["Hello"]);
  expect(server.log.join("\n")).toMatch(/,start,error,.*cannot change the gateway/);
});

test("a call end component hears how the call ended, and its page is the last", async () => {
  const page =
    '<vxml xmlns="http://www.w3.org/2001/vxml" version="2.1"><form><block><log>filed</log><exit/></block></form></vxml>';
  const remoteSide = await backend(
    () => `<result><vxml_response><![CDATA[${page}]]></vxml_response></result>`,
  );
  const server = await serve({
    app: application(greeting(), { onCallStart: callStart(() => {}), onCallEnd: remote(remoteSide.url) }),
  });
  const logged = [];
  await server.call(["hangup"], { onLog: (line) => logged.push(line) });
  expect(logged).toEqual(["filed"]);
  expect(remoteSide.requests[0].form.inputs).toContain(
    '<call_ended invalidated="false"><how>hangup</how><result>normal</result>',
  );
});
