// The finer points of the XML API in Cisco's Programming Guide.
import { expect, test } from "vitest";
import { parseXml } from "../../lib/cvp/xml/xml.ts";
import {
  action,
  application,
  digits,
  flow,
  hangUp,
  onError,
  play,
  remote,
  remoteAction,
  say,
} from "../../lib/index.ts";
import { backend } from "../support/backend.ts";
import { always, serve } from "../support/server.ts";

test("a configuration goes out with its class and local hotlinks, and a reply may change and add hotlinks", async () => {
  const remoteSide = await backend(({ form }) =>
    form.defaults.replace(">0</inline_component>", ">9</inline_component>").replace(
      "</configuration>",
      `<local_hotlink name="sos"><keypad><inline_component>8</inline_component></keypad><throw_event>sos</throw_event></local_hotlink>
       <local_hotlink name="lost"><keypad><inline_component>7</inline_component></keypad></local_hotlink></configuration>`,
    ),
  );
  const wired = flow({
    ask: digits.dynamic(
      { min_digit: 4, max_digit: 4, initial_audio_group: say("PIN?") },
      {
        configure: remote(remoteSide.url),
        hotlinks: { agent: { dtmf: "0", speech: "agent" } },
        handlers: { urgent: { on: "event", names: ["sos"] } },
      },
    ),
    agent: play(say("Agent.")),
    urgent: play(say("Urgent.")),
  }).wire("ask", {
    ask: { ...always(hangUp), agent: "agent", urgent: "urgent" },
    agent: { done: hangUp },
    urgent: { done: hangUp },
  });
  const server = await serve({ app: wired });
  expect((await server.call(["dtmf:9"])).said.at(-1)).toBe("Agent.");
  expect((await server.call(["dtmf:8"])).said.at(-1)).toBe("Urgent.");
  expect((await server.call(["dtmf:0", "hangup"])).said).not.toContain("Agent.");
  const sent = parseXml(remoteSide.requests[0].form.defaults);
  expect(sent.attributes.class).toBe("com.audium.server.voiceElement.digit.MBasicDigit");
  expect(sent.part("local_hotlink").part("speech").part("inline_component").text).toBe("agent");
  expect(server.log).toContainEqual(expect.stringMatching(/warning,the hotlink "lost" is left out/));
});

test("history lists the elements before the running one, a first caller has user_by_ani, and the end may name the user", async () => {
  const remoteSide = await backend(({ url }) =>
    url === "/end" ? "<result><set_uid>31</set_uid></result>" : "<result/>",
  );
  const wired = flow({ one: remoteAction(remoteSide.url), two: remoteAction(remoteSide.url) }).wire("one", {
    one: { done: "two" },
    two: { done: hangUp },
  });
  const server = await serve({
    app: application(wired, { users: "people", onCallEnd: remote(`${remoteSide.url}/end`) }),
  });
  await server.call();
  const inputs = remoteSide.requests.map(({ form }) => parseXml(form.inputs));
  expect(inputs.map((one) => one.child("history")?.tags.map(({ attributes }) => attributes.name))).toEqual([
    undefined,
    ["one"],
    ["one", "two"],
  ]);
  expect(inputs[0].part("user_by_ani").part("call_count").text).toBe("0");
  expect(server.log).toContain(",start,uid,31");
});

test.each([
  ["success", "late", ["data,a,early", "custom,b,early", "custom,b,late", "data,a,late"]],
  ["failed", "early", ["data,a,early", "custom,b,early"]],
])(
  "create orders a reply's data, and what is due after the exit needs the status %s",
  async (status, value, logged) => {
    const made = (create, text) => `<new_data><set_element name="a" create="${create}">${text}</set_element>
    <set_session name="s" create="${create}">${text}</set_session></new_data>`;
    const remoteSide = await backend(
      () => `<result><status>${status}</status>${made("after_exit", "late")}${made("before_enter", "early")}
      <log><custom name="b" create="after_exit">late</custom><custom name="b">early</custom></log></result>`,
    );
    const wired = flow({
      far: remoteAction(remoteSide.url, { handlers: { failed: onError() } }),
      tell: action(({ call }) => call.log("s", call.session.get("s"))),
    }).wire("far", { far: { done: "tell", failed: "tell" }, tell: { done: hangUp } });
    const server = await serve({ app: wired });
    await server.call();
    expect(server.log.filter((line) => /,(data|custom),/.test(line))).toEqual([
      ...logged.map((line) => `far,${line}`),
      `tell,custom,s,${value}`,
    ]);
  },
);

test.each([
  '<vxml_property name="timeout"><delete/></vxml_property><vxml_variable name="old"><delete>true</delete></vxml_variable>',
  '<delete><vxml_property name="timeout"/><vxml_variable name="old"/></delete>',
  '<delete name="timeout" type="property"/><delete name="old"/>',
])("root content is removed by %s", async (content) => {
  const remoteSide = await backend(
    () => `<result><set_root_doc_content>${content}</set_root_doc_content></result>`,
  );
  const roots = [];
  const wired = flow({ look: action(({ call }) => roots.push(call.settings.root)) }).wire("look", {
    look: { done: hangUp },
  });
  const root = { properties: { timeout: "3s", bargein: "false" }, variables: { old: "1" } };
  const server = await serve({ app: application(wired, { ...root, onCallStart: remote(remoteSide.url) }) });
  await server.call();
  expect(roots).toEqual([{ properties: { bargein: "false" }, variables: {}, scripts: [] }]);
  expect(server.log.filter((line) => line.includes("warning"))).toEqual([]);
});
