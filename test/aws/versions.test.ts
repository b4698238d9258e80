import { expect, test, vi } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { appEnd, application, appStart, callEnd, flow, hangUp, logger } from "../../lib/index.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { gate } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";

const line = (words, options = {}) =>
  application(flow({ ask: ask(words) }).wire("ask", { ask: always(hangUp) }), options);

function watching() {
  const [ran, events, ends] = [[], [], []];
  const watcher = logger({
    initialize: () => ({ log() {}, admin: ({ operation, result }) => events.push(`${operation} ${result}`) }),
  });
  const hooks = (version, more = {}) => ({
    onAppStart: [1, 2].map((number) => appStart(() => ran.push(`start ${version}.${number}`))),
    onAppEnd: [appEnd(({ version: ended }) => ran.push(`end ${ended}`))],
    onCallEnd: callEnd(({ call }) => ends.push(`${call.ending.how}/${call.ending.result}`)),
    loggers: [{ name: "Watcher", logger: watcher }],
    ...more,
  });
  return { ran, events, ends, hooks };
}

const open = async (server) => nextAddress(await (await fetch(server.address)).text(), server.address);
const statusOf = async (server) => (await server.admin("status", {}))[0];

async function sweeps(server, times = 2) {
  for (let count = 0; count < times; count++) await server.sweep().then(server.settle);
}

test("start hooks run in order, once for all instances, and before any call", async () => {
  const { ran, events, hooks } = watching();
  const server = await serve({ app: line("One?", hooks("a")) });
  const second = createHost({ ...server.options, env: server.env });
  const door = await serveHandler(voiceHandler(second), 0);
  const calls = await Promise.all([
    server.call(),
    server.call([], { url: `${door.url}?application=app` }),
    server.call(),
    server.sweep(),
  ]);
  await door.close().then(second.close);
  expect(calls.slice(0, 3).map(({ said }) => said)).toEqual([["One?"], ["One?"], ["One?"]]);
  await sweeps(server);
  expect([ran, events]).toEqual([["start a.1", "start a.2"], ["deploy success"]]);
});

test("the old version ends once, after the new one has started and its own last call is over", async () => {
  const { ran, events, hooks } = watching();
  const server = await serve({ app: line("Old?", hooks("a")) });
  await sweeps(server, 1);
  const inFlight = await open(server);
  const { version } = await statusOf(server);
  server.deploy("app", line("New?", hooks("b")));
  await sweeps(server, 4);
  expect((await server.call()).said).toEqual(["New?"]);
  expect(await statusOf(server)).toMatchObject({ state: "running", calls: 1, onOldVersions: 1 });
  expect(ran.slice(2)).toEqual(["start b.1", "start b.2"]);
  await post(inFlight, { value: "1" }).then(server.settle);
  await sweeps(server, 3);
  expect(ran.slice(4)).toEqual([`end ${version}`]);
  expect(events).toEqual(["deploy success", "update success", "unload success"]);
});

test("a start error is only logged, unless it cancels the version, and then callers get the one before", async () => {
  const { events, hooks } = watching();
  let broken = true;
  const hook = appStart(() => broken && Promise.reject(new Error("no licence")));
  const server = await serve({ app: line("Old?", hooks("a", { onAppStart: [hook] })) });
  expect((await server.call()).said).toEqual(["Old?"]);
  server.deploy("app", line("New?", hooks("b", { onAppStart: [{ hook, cancelsDeploy: true }] })));
  expect((await server.call()).said).toEqual(["Old?"]);
  await sweeps(server, 3);
  expect((await server.call()).said).toEqual(["Old?"]);
  expect(await statusOf(server)).toMatchObject({
    state: "cancelled",
    error: expect.stringContaining("no licence"),
  });
  expect(events).toEqual(["deploy success_with_error", "update failure"]);
  broken = false;
  await server.admin("resume", { application: "app" });
  expect((await server.call()).said).toEqual(["New?"]);
});

test("with no version before it, a cancelled one apologises", async () => {
  const hook = appStart(() => Promise.reject(new Error("no licence")));
  const server = await serve({ app: line("One?", { onAppStart: [{ hook, cancelsDeploy: true }] }) });
  await sweeps(server, 1);
  expect((await server.call()).error).toBe("error.noresource.server");
  expect(server.reports.at(-1)).toMatch(/failed to start.*no licence/);
});

test("a caller holds while slow start hooks run", async () => {
  const started = gate();
  const server = await serve({
    app: line("One?", { onAppStart: [appStart(() => started)], mainHoldAudio: "hold.wav" }),
  });
  const { said } = await server.call(["dtmf:1"], { onHeard: () => started.open() });
  expect([...new Set(said)]).toEqual(["hold.wav", "One?"]);
});

test("a caller holds, and is then served, if the queue refuses the message for the start hooks", async () => {
  const server = await serve({
    app: line("One?", { onAppStart: [appStart(() => {})], mainHoldAudio: "hold.wav" }),
  });
  vi.spyOn(server.host.queue, "sendHooks").mockRejectedValueOnce(new Error("KmsDisabled"));
  expect([...new Set((await server.call(["dtmf:1"])).said)]).toEqual(["hold.wav", "One?"]);
  expect(server.reports).toEqual([expect.stringMatching(/did not take the hooks of app: KmsDisabled/)]);
});

test("a suspended application turns new callers away, and resuming the server keeps its own state", async () => {
  const { ends, events, hooks } = watching();
  const server = await serve({ app: line("One?", hooks("a")), other: line("Two?") });
  await sweeps(server, 1);
  const inFlight = await open(server);
  await server.admin("suspend", { application: "app" });
  expect((await server.call()).said).toEqual(["Sorry, this service is closed for maintenance."]);
  await post(inFlight, { value: "1" }).then(server.settle);
  expect(ends).toEqual(["disconnect/suspended", "disconnect/normal"]);
  const states = async (command, request = {}) =>
    (await server.admin(command, request)).map(({ state }) => state);
  expect(await states("suspend")).toEqual(["suspended", "suspended"]);
  expect(await states("resume")).toEqual(["suspended", "running"]);
  await server.admin("resume", { application: "app" });
  expect((await server.call()).said).toEqual(["One?"]);
  expect(events.slice(1)).toEqual(["suspend success", "suspend success", "resume success", "resume success"]);
});

test("a released application ends after its last call, and comes back with the next deployment", async () => {
  const { ran, hooks } = watching();
  const server = await serve({ app: line("One?", hooks("a")) });
  await sweeps(server, 1);
  const inFlight = await open(server);
  const [{ state, version }] = await server.admin("release", { application: "app" });
  expect(state).toBe("released");
  expect((await server.call()).error).toBe("error.noresource.application");
  await sweeps(server, 3);
  expect(ran).toHaveLength(2);
  await post(inFlight, { value: "1" }).then(server.settle);
  await sweeps(server, 3);
  expect(ran.slice(2)).toEqual([`end ${version}`]);
  server.deploy("app", line("Two?"));
  expect((await server.call()).said).toEqual(["Two?"]);
});

test("callers beyond the cap hold until there is room, and one who gives up ends as max_ports", async () => {
  const { ends, hooks } = watching();
  const server = await serve({
    app: line("One?", hooks("a", { initialHoldAudio: "busy.wav", mainHoldAudio: "music.wav" })),
  });
  await sweeps(server, 1);
  await server.admin("limit", { application: "app", maxCalls: 2 });
  const pages = await Promise.all(
    Array.from({ length: 5 }, async () => (await fetch(server.address)).text()),
  );
  const admitted = pages.filter((page) => page.includes("One?"));
  expect(admitted).toHaveLength(2);
  expect(await statusOf(server)).toMatchObject({ calls: 5, onHold: 3, maxCalls: 2 });
  await post(
    nextAddress(
      pages.find((page) => page.includes("busy.wav")),
      server.address,
    ),
    { audium_action: "hangup" },
  ).then(server.settle);
  expect(ends).toEqual(["hangup/max_ports"]);
  const onHeard = ({ src }) =>
    src === "music.wav" && post(nextAddress(admitted[0], server.address), { audium_action: "hangup" });
  expect([...new Set((await server.call(["dtmf:1"], { onHeard })).said)]).toEqual([
    "busy.wav",
    "music.wav",
    "One?",
  ]);
});

test("a version that is rolled back to starts again", async () => {
  const { ran, hooks } = watching();
  const first = line("Old?", hooks("a"));
  const server = await serve({ app: first });
  await sweeps(server, 1);
  await open(server);
  for (const app of [line("New?", hooks("b")), first]) {
    server.deploy("app", app);
    await sweeps(server, 4);
  }
  expect(ran.slice(2)).toEqual([
    "start b.1",
    "start b.2",
    "start a.1",
    "start a.2",
    expect.stringMatching(/^end /),
  ]);
  expect((await server.call()).said).toEqual(["Old?"]);
});
