import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SQSClient } from "@aws-sdk/client-sqs";
import { expect, test, vi } from "vitest";
import { readJob } from "../../lib/aws/host/queue.ts";
import {
  action,
  activityLogger,
  application,
  audio,
  callEnd,
  debugLogger,
  entry,
  errorLogger,
  errorNotification,
  flow,
  hangUp,
  jsonLogger,
  logger,
  onEvent,
  play,
  say,
  sayItSmart,
  slow,
  subdialogInvoke,
  subdialogReturn,
  term,
  text,
  toApplication,
  voiceElement,
} from "../../lib/index.ts";
import { gate } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";
import { itemsOf, tableText } from "../support/table.ts";

const PIN = "73915284";
const askPin = (options?) => ask("PIN?", { max_digit: 8, secure_logging: true }, options);
const throwing = action(({ call }) => Promise.reject(new Error(`${call.elementData("pin")} was refused`)));

/** Serves the flows with every logger on, and gathers everything that could hold a secret. */
async function watched(flows, env = {}) {
  const told = [];
  const nosy = logger({
    eachTurn: true,
    initialize: () => ({
      log: (events, call) => told.push(events, call.session.all(), call.allElementData()),
    }),
  });
  const loggers = Object.entries({ activityLogger, errorLogger, debugLogger, jsonLogger, nosy }).map(
    ([name, used]) => ({ name, logger: used }),
  );
  const onCallEnd = callEnd(({ call }) => call.log("last", call.elementData("pin") ?? ""));
  const apps = Object.fromEntries(
    Object.entries(flows).map(([name, wired]) => [name, application(wired, { loggers, onCallEnd })]),
  );
  const onError = errorNotification(({ error, call }) => told.push(error, call.allElementData()));
  const server = await serve(apps, { onError }, { OFFHOOK_TRACE_PAGES: "true", ...env });
  const sent = vi.spyOn(SQSClient.prototype, "send");
  const everything = async () => {
    const files = globSync(join(server.env.OFFHOOK_LOG_DIR, "**/*.txt")).map((file) =>
      readFileSync(file, "utf8"),
    );
    const messages = sent.mock.calls.flatMap(([{ input }]) =>
      input.MessageBody ? [readJob(input.MessageBody)] : [],
    );
    return [...files, JSON.stringify([told, messages, server.reports]), await tableText(server)].join("\n");
  };
  return { ...server, everything };
}

test.each([
  ["an element that throws", throwing],
  ["a slow element that throws", slow(throwing)],
])("a secure PIN followed by %s is in no log, trace, message or record", async (_, crash) => {
  const app = flow({
    pin: askPin({
      after: [
        entry.session("copy", text`PIN ${term.element("pin")}`),
        entry.log("note", term.session("copy")),
      ],
    }),
    readBack: ask("Sure?", { initial_audio_group: sayItSmart("digits", term.element("pin")) }),
    crash,
  }).wire("pin", { pin: always("readBack"), readBack: always("crash"), crash: { done: hangUp } });
  const server = await watched({ app });
  expect((await server.call([`dtmf:${PIN}`, "dtmf:1", "dtmf:1"])).said).toEqual([
    "PIN?",
    [...PIN].join(" "),
    "Sorry. There has been an error.",
  ]);
  const everything = await server.everything();
  expect(everything).toContain("***** was refused");
  expect(everything).not.toMatch(new RegExp([...PIN].join(" ?")));
});

test("a secret stays one in the application that the call is transferred to", async () => {
  const app = flow({ pin: askPin() }).wire("pin", {
    pin: always(toApplication("next", { elements: [{ element: "pin", variable: "value" }] })),
  });
  const next = flow({ note: audio({}, { before: [entry.log("got", term.session("pin_value"))] }) }).wire(
    "note",
    { note: { done: hangUp } },
  );
  const server = await watched({ app, next });
  await server.call([`dtmf:${PIN}`]);
  expect(server.log).toContain("note,custom,got,*****");
  expect(await server.everything()).not.toContain(PIN);
});

test("input that a secure element refuses is not logged either", async () => {
  const server = await watched({ app: flow({ pin: askPin() }).wire("pin", { pin: always(hangUp) }) });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  expect(await post(next, { value: `${PIN}0`, utterance1: `${PIN}0` })).toContain("There has been an error");
  await server.settle();
  expect(await server.everything()).not.toContain(PIN);
});

test("a secret too short to search for masks whatever is substituted from it", async () => {
  const app = flow({ pin: askPin({ after: [entry.log("note", text`code ${term.element("pin")}`)] }) }).wire(
    "pin",
    { pin: always(hangUp) },
  );
  const server = await watched({ app });
  await server.call(["dtmf:42"]);
  expect(server.log).toContain("pin,custom,note,*****");
});

test("a page made from a secret that came through allElementData is withheld", async () => {
  const readBack = voiceElement({
    name: "ReadBack",
    exits: ["done"],
    page: ({ call }) => ({
      exit: "done",
      play: [{ sounds: [[...call.allElementData().pin.value.value].join(" ")], bargeIn: true }],
    }),
  });
  const app = flow({ pin: askPin(), readBack: readBack({}) }).wire("pin", {
    pin: always("readBack"),
    readBack: { done: hangUp },
  });
  const server = await watched({ app });
  expect((await server.call([`dtmf:${PIN}`])).said).toContain([...PIN].join(" "));
  expect(await server.everything()).not.toContain([...PIN].join(" "));
});

test("the error of a slow element that the flow has left does not show that element's secret", async () => {
  const [began, release] = [gate(), gate()];
  const lookUp = action(async ({ call }) => {
    call.keepSecret(PIN);
    began.open();
    await release;
    throw new Error(`${PIN} was refused`);
  });
  const app = flow({ lookUp: slow(lookUp), note: action(() => {}) }).wire(
    "lookUp",
    { lookUp: { done: hangUp }, note: { done: hangUp } },
    { handlers: { failed: { ...onEvent("error.badfetch"), to: "note" } } },
  );
  const server = await watched({ app });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  await began;
  await post(next, { audium_action: "error", audium_error: "error.badfetch" });
  release.open();
  await server.settle();
  const everything = await server.everything();
  expect(everything).toContain("***** was refused");
  expect(everything).not.toContain(PIN);
});

const hello = flow({ hello: play(say("Hello.")) }).wire("hello", { hello: { done: hangUp } });

test("traces are found by id, number and outcome until their retention is over", async () => {
  const server = await serve({ app: hello }, undefined, { OFFHOOK_TRACE_DAYS: "2" });
  for (const ani of ["1", "2", "1"]) await server.call([], { ani });
  const found = async (search) => (await server.admin("traces", search)).map(({ ani }) => ani);
  expect(await found({ application: "app", outcome: "disconnect" })).toEqual(["1", "2", "1"]);
  expect([await found({ ani: "2" }), await found({ application: "app", outcome: "error" })]).toEqual([
    ["2"],
    [],
  ]);
  const [{ sessionId }] = await server.admin("traces", { ani: "2" });
  expect((await server.admin("trace", { sessionId }))[0].events.at(-1)).toMatchObject({
    type: "end",
    how: "disconnect",
  });
  server.clock.ahead = 49 * 3_600_000;
  expect([await found({ application: "app" }), await server.admin("trace", { sessionId })]).toEqual([[], []]);
});

test("a retention of 0 keeps no trace", async () => {
  const server = await serve({ app: hello }, undefined, { OFFHOOK_TRACE_DAYS: "0" });
  await server.call([], { ani: "1" });
  expect(server.log).toContain(",end,how,disconnect");
  expect((await itemsOf(server)).filter(({ pk }) => pk.S.startsWith("trace"))).toEqual([]);
});

test("a secret that an invoked application returns stays one in its invoker", async () => {
  const app = flow({ invoke: subdialogInvoke({ destination: "auth", returns: "pin" }) }).wire("invoke", {
    invoke: { done: hangUp },
  });
  const auth = flow({
    pin: askPin(),
    back: subdialogReturn({ ReturnValue: text`pin=${term.element("pin")}` }),
  }).wire("pin", { pin: always("back") });
  const server = await watched({ app, auth });
  await server.call([`dtmf:${PIN}`], { parameters: { callid: "C1" } });
  expect(server.log).toContain("invoke,data,pin,*****");
  expect(await server.everything()).not.toContain(PIN);
  expect((await itemsOf(server)).filter(({ sk }) => sk.S === "start")).toEqual([]);
});

test("a request parameter can be kept secret", async () => {
  const app = flow({ hide: action(({ call }) => call.keepSecret(call.session.get("card"))) }).wire("hide", {
    hide: { done: hangUp },
  });
  const server = await watched({ app });
  await server.call([], { parameters: { card: PIN, _uui: `card ${PIN}` } });
  expect(server.log).toContain(",start,parameter,card=*****");
  expect(await server.everything()).not.toContain(PIN);
});
