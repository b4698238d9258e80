import { randomBytes } from "node:crypto";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import {
  action,
  application,
  decision,
  flow,
  hangUp,
  play,
  say,
  term,
  voiceElement,
  vxml,
} from "../../lib/index.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";

const pin = flow({ pin: ask("PIN?") }).wire("pin", { pin: always(hangUp) });
const APOLOGY = { said: [expect.stringContaining("Sorry")], ended: "disconnect", requests: 1 };
const ERROR_MESSAGE = "Sorry. There has been an error.";

test.each([
  ["application=nope%0Aforged", 'there is no application "nope\\nforged"'],
  ["call=unheard-of&turn=1", "the call is unknown"],
  ["call=x&turn=soon", "no valid turn number"],
  ["", "names no application"],
])("?%s gets an apology and one log line", async (query, cause) => {
  const server = await serve({ pin });
  expect(await server.call([], { url: `${server.url}?${query}`, standalone: true })).toMatchObject(APOLOGY);
  expect(server.reports).toEqual([expect.stringContaining(cause)]);
});

test("an unreachable store gets an apology and one log line", async () => {
  const server = await serve({ pin });
  const broken = createServer((socket) => socket.destroy());
  await new Promise((listening) => broken.listen(0, "127.0.0.1", listening));
  const env = { ...server.env, AWS_ENDPOINT_URL_DYNAMODB: `http://127.0.0.1:${broken.address().port}` };
  const door = await serveHandler(
    voiceHandler(createHost({ ...server.options, env, clients: { maxAttempts: 3 } })),
    0,
  );
  onTestFinished(() => Promise.all([door.close(), broken.close()]));
  expect(await server.call([], { url: `${door.url}?application=pin`, standalone: true })).toMatchObject(
    APOLOGY,
  );
  expect(server.reports).toEqual([expect.stringMatching(/DynamoDB/)]);
});

test.each([
  ["application/x-www-form-urlencoded", "no pair"],
  ["application/json", '{"value":"1"}'],
  ["multipart/form-data; boundary=x", "not a part"],
])("a malformed %s body ends the call with an apology", async (type, body) => {
  const server = await serve({ pin });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  const page = await (await fetch(next, { method: "POST", headers: { "content-type": type }, body })).text();
  await server.settle();
  expect(page).toMatch(/Sorry.*<disconnect\/>/);
  expect(server.reports).toEqual([expect.stringContaining("malformed")]);
  expect(server.log).toContain(",end,result,error");
});

test("a browser error on the last page is logged, and the call stays ended", async () => {
  const server = await serve({ app: flow({ bye: play(say("Bye")) }).wire("bye", { bye: { done: hangUp } }) });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  expect(await post(next, { audium_action: "abandon", audium_error: "error.noresource: no TTS" })).toContain(
    "<exit/>",
  );
  await server.settle();
  expect(server.reports).toEqual([expect.stringContaining("error.noresource: no TTS")]);
  expect(server.log.filter((line) => line.startsWith(",end,how"))).toEqual([",end,how,disconnect"]);
});

test("a value that the grammar forbids is not trusted", async () => {
  const server = await serve({ pin });
  expect(
    await post(nextAddress(await (await fetch(server.address)).text(), server.address), { value: "12345" }),
  ).toContain(ERROR_MESSAGE);
});

const showing = (...actions) =>
  voiceElement({
    exits: ["done"],
    page: () => ({ ...vxml.dialog(vxml.block(...actions, vxml.answer())), exit: "done" }),
  })({});

test.each([
  ["throws", action(() => Promise.reject(new Error("boom"))), /^bad,element,error,boom/],
  ["hangs", action(() => new Promise(() => {})), /^bad,element,error,it did not finish/],
  ["invents an exit", decision(["done"], () => "maybe"), /^bad,element,error,it gave the exit "maybe"/],
  [
    "stores a Map",
    action(({ call }) => call.session.set("m", new Map())),
    /^bad,element,error,session data "m" cannot be stored/,
  ],
  [
    "makes an invalid page",
    showing(vxml.declare("not a name")),
    /^bad,element,error,"not a name" is not a valid/,
  ],
  ["fails in the browser", showing(vxml.assign("undeclared", "1")), /^bad,element,error,error.semantic/],
])("an element that %s takes the error path", async (_, bad, logged) => {
  const wired = flow({ hi: play(say("Hi")), bad }).wire("hi", { hi: { done: "bad" }, bad: { done: hangUp } });
  const server = await serve({ app: application(wired, { properties: { fetchtimeout: "3s" } }) });
  expect(await server.call()).toMatchObject({ said: ["Hi", ERROR_MESSAGE], ended: "disconnect" });
  expect(server.log).toEqual(expect.arrayContaining([expect.stringMatching(logged), ",end,result,error"]));
});

test("a loop that never waits is stopped and named", async () => {
  const server = await serve({
    app: flow({ spin: action(() => {}) }).wire("spin", { spin: { done: "spin" } }),
  });
  expect((await server.call()).said).toEqual([ERROR_MESSAGE]);
  expect(server.log.filter((line) => line.includes("error"))[0]).toContain('loops through "spin"');
  expect(server.log.filter((line) => line === "spin,enter,")).toHaveLength(1001);
});

test("a call that outgrows its record ends with a clear error", async () => {
  const hoard = action(({ call }) => call.session.set("blob", randomBytes(400_000).toString("base64")));
  const server = await serve({
    app: flow({ pin: ask("PIN?"), hoard }).wire("pin", { pin: always("hoard"), hoard: { done: "pin" } }),
  });
  expect((await server.call(["dtmf:1"])).said).toEqual(["PIN?", ERROR_MESSAGE]);
  expect(server.log).toContainEqual(expect.stringContaining("the limit is 350000"));
});

test("a caller's text stays text in pages and logs", async () => {
  const who = "<exit/> AT&T; &amp; '\" {Data.Session.who}\r\nforged,line";
  const server = await serve({
    app: flow({ hi: play(say`Hi ${term.session("who")}`) }).wire("hi", { hi: { done: hangUp } }),
  });
  const call = await server.call([], { parameters: { who, ["__proto__"]: "x" } });
  expect(call.said).toEqual([`Hi ${who.replace("\r\n", " ")}`]);
  expect(server.log).toContain(`,start,parameter,who=${who.replace("\r\n", " ").replace(",", "")}`);
});
