import { expect, test } from "vitest";
import { createHost, sweepHandler, voiceHandler } from "../../lib/aws/index.ts";
import { action, application, callEnd, cvpSubdialogReturn, flow, hangUp, term } from "../../lib/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";
import { itemsOf } from "../support/table.ts";

async function menu(onEnd = () => {}) {
  const ends = [];
  const wired = flow({
    first: ask("First?"),
    second: ask("Second?", { max_noinput_count: 1, max_nomatch_count: 1, min_digit: 2 }),
    back: cvpSubdialogReturn({ caller_input: term.element("second") }),
    crash: action(() => Promise.reject(new Error("the ledger is down"))),
  }).wire("first", {
    first: always("second"),
    second: { done: "back", max_noinput: hangUp, max_nomatch: "crash" },
    crash: { done: hangUp },
  });
  const onCallEnd = callEnd(({ call }) => onEnd(ends.push(`${call.ending.how}/${call.ending.result}`)));
  return { ...(await serve({ menu: application(wired, { onCallEnd, timeoutSeconds: 60 }) })), ends };
}

async function sweepAt(server, seconds) {
  server.clock.ahead = seconds * 1000;
  await Promise.all([server.sweep(), server.sweep()]);
  await server.settle();
}

test.each([
  ["hangup", "hangup", "hangup/normal"],
  ["silence", "disconnect", "disconnect/normal"],
  ["dtmf:42", "return", "app_session_complete/normal"],
  ["dtmf:4", "error", "disconnect/error"],
])("after %s the call ends as %s, and the end action runs once", async (step, ended, ending) => {
  const server = await menu();
  expect((await server.call(["dtmf:1", step])).ended).toBe(ended);
  await sweepAt(server, 3600);
  expect(server.ends).toEqual([ending]);
  const [how, result] = ending.split("/");
  expect(server.log.slice(-3)).toEqual([
    `,end,how,${how}`,
    `,end,result,${result}`,
    expect.stringMatching(/^,end,duration,\d+$/),
  ]);
});

test("a hang-up brings the page's interaction log, and cuts the element short", async () => {
  const server = await menu();
  await server.call(["silence", "hangup"]);
  expect(server.log.slice(7, -3)).toEqual([
    "first,enter,",
    "first,interaction,audio_group,initial_audio_group",
    "first,interaction,noinput,1",
    "first,interaction,audio_group,initial_audio_group",
    "first,exit,",
  ]);
});

test("a call abandoned mid-menu is ended by the sweeper, once, counting from its last request", async () => {
  const server = await menu();
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  server.clock.ahead = 40_000;
  const later = nextAddress(await post(next, { value: "1" }), next);
  await sweepAt(server, 70);
  expect(server.ends).toEqual([]);
  await sweepAt(server, 110);
  await sweepAt(server, 3600);
  expect(server.ends).toEqual(["app_session_complete/timeout"]);
  expect(server.log.slice(-4, -1)).toEqual([
    "second,exit,",
    ",end,how,app_session_complete",
    ",end,result,timeout",
  ]);
  expect(await post(later, { value: "42" })).toContain("Sorry");
  expect(server.reports).toEqual([expect.stringContaining("has ended")]);
});

test("the sweeper finishes an end whose message never reached the queue", async () => {
  const server = await menu();
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  const handler = voiceHandler(
    createHost({
      ...server.options,
      plugIn: server.memory.plugIn,
      env: { ...server.env, OFFHOOK_QUEUE_URL: `${server.env.OFFHOOK_QUEUE_URL}-gone` },
    }),
  );
  await handler(
    { rawQueryString: new URL(next).search.slice(1), headers: {}, body: "audium_action=hangup" },
    { getRemainingTimeInMillis: () => 29_000 },
  );
  await server.settle();
  expect(server.ends).toEqual([]);
  await sweepAt(server, 31);
  expect(server.ends).toEqual(["hangup/normal"]);
});

test("an end action that throws is logged, and the call still ends", async () => {
  const server = await menu(() => Promise.reject(new Error("no CRM")));
  await server.call();
  expect(server.log.slice(-4, -2)).toEqual([",end,error,no CRM", ",end,how,hangup"]);
});

test("with more shards, calls spread over them, and those indexed before are still swept", async () => {
  const server = await menu();
  await fetch(server.address);
  const host = createHost({
    ...server.options,
    plugIn: server.memory.plugIn,
    env: { ...server.env, OFFHOOK_SHARDS: "64" },
  });
  const event = { rawQueryString: "application=menu", requestContext: {} };
  for (let calls = 0; calls < 12; calls++) await voiceHandler(host)(event, lambdaContext("voice"));
  expect(
    Math.max(...(await itemsOf(server)).map(({ dueShard }) => Number(dueShard?.S ?? 0))),
  ).toBeGreaterThan(7);
  server.clock.ahead = 3_600_000;
  await sweepHandler(host)({}, lambdaContext("sweep")).finally(host.close);
  await server.settle();
  expect(server.ends).toEqual(Array(13).fill("app_session_complete/timeout"));
});
