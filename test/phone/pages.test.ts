import { expect, test } from "vitest";
import { dial, vxml } from "./server.ts";

const block = (content) => `<form><block>${content}</block></form>`;

test("audio and runs of speech are heard in order, and audio is not fetched", async () => {
  const call = await dial(
    block(`<prompt>Hi  <value expr="1+1"/><audio src="a.wav">A\n b</audio><audio src="b.wav"/>bye</prompt>`),
  );
  expect(call.heard).toEqual([
    { text: "Hi 2" },
    { src: "a.wav", text: "A b" },
    { src: "b.wav" },
    { text: "bye" },
  ]);
  expect(call).toMatchObject({ requests: 1, ended: "exit" });
});

test("parameters reach the request and the first form", async () => {
  const page = `<form><var name="p"/><var name="a" expr="session.connection.remote.uri"/><block><return namelist="p a"/></block></form>`;
  const call = await dial(page, [], { ani: "1", dnis: "2", parameters: { p: "x y", other: "z" } });
  expect(call).toMatchObject({ ended: "return", returned: { p: "x y", a: "1" } });
  expect(call.seen[0].url).toBe("/app/start?_ani=1&_dnis=2&p=x+y&other=z");
});

test("a script's functions and variables live in its scope", async () => {
  const { said } = await dial(`<var name="log" expr="''"/>
    <script>var n = 1; const k = 7; function add(x) { log += x + n++; }</script>
    <form><var name="log" expr="'inner'"/><block><foreach array="['a','b']" item="i"><script>add(i)</script></foreach>
    <if cond="n == 1">no<elseif cond="document.n == 3"/><value expr="[document.log, log, k]"/><else/>no</if></block></form>`);
  expect(said).toEqual(["a1b2,inner,7"]);
});

test("the root loads once and keeps its variables, and cookies survive a redirect", async () => {
  const leaf = (content) => vxml(block(content), 'application="root"');
  const call = await dial({
    root: vxml(`<var name="n" expr="1"/>`),
    start: leaf(
      `<assign name="application.n" expr="'a&amp;b'"/><submit next="moved" method="post" namelist="n"/>`,
    ),
    moved: (response) => response.writeHead(302, { location: "end", "set-cookie": "id=7; Path=/" }).end(),
    end: leaf(`<value expr="n"/>`),
  });
  expect(call).toMatchObject({ said: ["a&b"], requests: 4 });
  expect(call.seen.slice(2)).toMatchObject([{ body: "n=a%26b" }, { method: "GET", cookie: "id=7" }]);
});

test("a subdialog has its own variables and returns values or an event", async () => {
  const { said } = await dial(`<var name="d" expr="1"/><form><block><assign name="d" expr="5"/></block>
    <subdialog name="s" src="#sum"><param name="p" expr="2"/><filled><value expr="s.r"/></filled></subdialog>
    <subdialog src="#fail"><catch event="no"><value expr="_event"/><exit/></catch></subdialog></form>
    <form id="sum"><var name="p"/><block><var name="r" expr="p + d"/><return namelist="r"/></block></form>
    <form id="fail"><block><return event="no.luck"/></block></form>`);
  expect(said).toEqual(["3", "no.luck"]);
});

test("nextitem and clear revisit items", async () => {
  const { said } = await dial(`<form><var name="n" expr="0"/><block><goto nextitem="b"/></block>
    <block name="a">A<if cond="n++ == 0"><clear namelist="b"/></if></block><block name="b">B</block></form>`);
  expect(said).toEqual(["B", "A", "B"]);
});

test.each([
  ["hangup", '<field type="digits"/>'],
  ["disconnect", "<block><disconnect/></block>"],
])("after a %s pages still submit, unheard, until they would listen", async (ended, item) => {
  const call = await dial({
    start: vxml(
      `<catch event="connection.disconnect"><submit next="end" namelist="_event"/></catch><form><block>Hi</block>${item}</form>`,
    ),
    end: vxml(`<form><field>Unheard</field><catch><goto next="never"/></catch></form>`),
  });
  expect(call).toMatchObject({ said: ["Hi"], ended, requests: 2 });
  expect(call.seen[1].url).toBe("/app/end?_event=connection.disconnect.hangup");
});

test.each([
  ['<assign name="nope" expr="1"/>', "error.semantic"],
  ['<assign name="document.nope" expr="1"/>', "error.semantic"],
  ['<submit next="x" namelist="nope"/>', "error.semantic"],
  ["<script>function f() { f(); } f();</script>", "error.semantic"],
  ["<script>if (</script>", "error.semantic"],
  ['<goto next="#nope"/>', "error.badfetch"],
  ['<goto next="missing"/>', "error.badfetch.http.404"],
  ['<goto next="broken"/>', "error.badfetch"],
  ['<goto next="stalled" fetchtimeout="50ms"/>', "error.badfetch"],
])("a page with %s throws %s", async (content, event) => {
  const site = { broken: "<vxml><form></vxml>", stalled: () => {} };
  const caught = `<form><error><value expr="_event"/></error><block>${content}</block></form>`;
  expect((await dial({ ...site, start: vxml(caught) })).said).toEqual([event]);
  const uncaught = await dial({ ...site, start: vxml(block(content)) });
  expect(uncaught).toMatchObject({ ended: "error", error: expect.stringContaining(event) });
});

test.each([
  '<form id="a"><block><goto next="#a"/></block></form>',
  '<form id="a"><subdialog src="#a"/></form>',
  block('<goto next="start"/>'),
  block("<script>for (;;);</script>"),
  `<catch><throw event="again"/></catch>${block('<throw event="again"/>')}`,
])("%s is an endless loop", { timeout: 30_000 }, async (page) => {
  expect(await dial(page)).toMatchObject({ ended: "error", error: expect.stringContaining("endless loop") });
});
