// Faults that the suite's dice do not reach: long outages, and things too large for the store.
import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import {
  action,
  application,
  callEnd,
  flow,
  hangUp,
  inBackground,
  onEvent,
  play,
  say,
  subdialogInvoke,
  term,
  toApplication,
} from "../../lib/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { gate } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";
import { FRONT_DOORS } from "./events.ts";
import { errorReply, wire } from "./wire.ts";

const payment = (charge, options = {}) =>
  application(
    flow({
      amount: ask("How much?"),
      charge: action(charge),
      thanks: play(say`Paid ${term.element("amount")}`),
    }).wire("amount", { amount: always("charge"), charge: { done: "thanks" }, thanks: { done: hangUp } }),
    options,
  );

/** The address of a second voice function, whose requests to the services go through `carry`. */
async function behind(server, carry) {
  const requestHandler = wire({
    functionName: () => "voice",
    refused: (why) => server.reports.push(why),
    carry,
  });
  const host = createHost({ ...server.options, env: server.env, clients: { requestHandler } });
  const door = await serveHandler(voiceHandler(host), 0);
  onTestFinished(door.close);
  return `${door.url}${new URL(server.address).search}`;
}

const commits = ({ input }, turn) => input.ExpressionAttributeValues?.[":new_turn"]?.N === String(turn);
const never = () => new Promise(() => {});
const noteEnds = (ends) => callEnd(({ call }) => ends.push(`${call.application} ${call.ending.how}`));

test("a commit throttled six times is tried on, and the action is not run again", async () => {
  let [charges, refusals] = [0, 0];
  const server = await serve({ pay: payment(() => charges++) });
  const url = await behind(server, (request) =>
    commits(request, 2) && refusals++ < 6 ? errorReply(400, "ThrottlingException") : request.send(),
  );
  const { said, requests } = await server.call(["dtmf:25"], { url });
  expect([said, requests, charges, refusals]).toEqual([["How much?", "Paid 25"], 2, 1, 7]);
});

test.each([
  [1, "Paid 25"],
  [3, expect.stringContaining("Sorry")],
])("when the store keeps silent for %i of the browser's waits, each gets a page", async (waits, last) => {
  const server = await serve({ pay: payment(() => {}, { properties: { fetchtimeout: "1500ms" } }) });
  let answers = 0;
  const url = await behind(server, ({ send }) => (answers > 0 && answers <= waits ? never() : send()));
  // The phone's own timeout is left out, as a busy machine could set it off.
  const counting = (address, { signal: _, ...init }) => {
    if (init.body) answers++;
    return fetch(address, init);
  };
  const call = await server.call(["dtmf:25"], { url, fetch: counting, standalone: true });
  expect(call.said).toEqual(["How much?", last]);
  expect(server.reports).toContainEqual(expect.stringContaining("no page was ready within 1500 ms"));
});

test("a queue that never answers does not keep the page, and the sweeper finishes the call", async () => {
  const ends = [];
  const server = await serve({ pay: payment(() => {}, { onCallEnd: noteEnds(ends) }) });
  const url = await behind(server, ({ input, send }) => (input.MessageBody ? never() : send()));
  await server.call();
  expect((await server.call(["dtmf:25"], { url })).said).toEqual(["How much?", "Paid 25"]);
  server.clock.ahead = 31_000;
  await server.sweep();
  await server.settle();
  expect(ends).toEqual(["pay hangup", "pay disconnect"]);
});

test("a queue that never answers does not keep the first page of a new version", async () => {
  const server = await serve({ pay: payment(() => {}) });
  const url = await behind(server, ({ input, send }) => (input.MessageBody ? never() : send()));
  server.deploy(
    "pay",
    payment(() => {}, { timeoutSeconds: 90 }),
  );
  expect(await (await fetch(url)).text()).toContain("How much?");
});

test("a claim that lands after its lease has passed still keeps a repeated request from charging again", async () => {
  let charges = 0;
  const [charging, charged] = [gate(), gate()];
  const charge = async () => {
    charges++;
    charging.open();
    await charged;
  };
  const server = await serve({ pay: payment(charge) });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  const throttled = await behind(server, ({ input, send }) => {
    if (input.ExpressionAttributeValues?.[":new_owner"]) server.clock.ahead = 5000;
    return send();
  });
  let refused = false;
  const repeating = await behind(server, async ({ input, send }) => {
    const reply = await send();
    if (input.ExpressionAttributeValues?.[":new_owner"]) {
      refused ||= reply.statusCode === 400;
      charged.open();
    }
    return reply;
  });
  const answerAt = (url) => post(new URL(new URL(next).search, url), { value: "25" });
  const pages = await Promise.all([answerAt(throttled), charging.then(() => answerAt(repeating))]);
  expect([refused, charges, pages[1]]).toEqual([true, 1, pages[0]]);
});

test("a first request that is repeated after two fetch timeouts finds its call", async () => {
  const server = await serve({ pay: payment(() => {}) });
  const firstPageAt = async (ms) => {
    server.clock.ahead = ms;
    return (await fetch(`${server.address}&callid=7`)).text();
  };
  const first = await firstPageAt(0);
  expect(await firstPageAt(61_000)).toBe(first);
  expect(await firstPageAt(121_000)).not.toBe(first);
});

test("an invoker that learns of a hang-up late still waits for its start action, whose message was lost", async () => {
  const seen = [];
  const outer = flow({ invoke: subdialogInvoke({ destination: "inner" }) }).wire("invoke", {
    invoke: hangUp,
  });
  const server = await serve({
    outer: application(outer, {
      onCallStart: inBackground(({ call }) => call.session.set("tier", "gold")),
      onCallEnd: callEnd(({ call }) => seen.push(call.session.get("tier"))),
    }),
    inner: payment(() => {}),
  });
  const url = await behind(server, ({ input, send }) =>
    input.MessageBody ? errorReply(400, "KmsDisabled") : send(),
  );
  await server.call([], { url });
  for (const minutes of [11, 12, 13]) {
    server.clock.ahead = minutes * 60_000;
    await server.sweep();
    await server.settle();
  }
  expect(seen).toEqual(["gold"]);
});

test("an end waits ten minutes for a start action that never comes, and an outage does not count", async () => {
  const ends = [];
  const server = await serve({
    pay: payment(() => {}, { onCallStart: inBackground(() => {}), onCallEnd: noteEnds(ends) }),
  });
  server.host.queue.sendWork = async () => {};
  await server.call();
  const pass = async (minutes) => {
    server.clock.ahead += minutes * 60_000;
    await server.sweep();
    await server.settle();
    return ends.length;
  };
  const counts = [];
  for (const minutes of [60, 2, 2, 2, 1, 1]) counts.push(await pass(minutes));
  expect(counts).toEqual([0, 0, 0, 0, 0, 1]);
});

test.each(["after the transfer", "during the transfer"])(
  "a hang-up %s, from the page before it, ends the new visit too",
  async (when) => {
    const ends = [];
    const options = { onCallEnd: noteEnds(ends) };
    const server = await serve({
      first: application(
        flow({ ask: ask("A?") }).wire("ask", { ask: always(toApplication("second")) }),
        options,
      ),
      second: payment(() => {}, options),
    });
    const [reached, released] = [gate(), gate()];
    let armed = false;
    const url = await behind(server, async (request) => {
      if (armed && commits(request, 1)) {
        reached.open();
        await released;
      }
      return request.send();
    });
    const next = nextAddress(await (await fetch(url)).text(), url);
    armed = when === "during the transfer";
    const turn = post(next, { value: "1" });
    await (armed ? reached : turn);
    await post(next, { audium_action: "hangup" });
    released.open();
    await turn;
    await server.settle();
    expect(ends.sort()).toEqual([
      armed ? "first hangup" : "first application_transfer:second",
      "second hangup",
    ]);
  },
);

test("an invoked visit that the browser never reached times out without its invoker", async () => {
  const ends = [];
  const outer = flow({
    invoke: subdialogInvoke({ destination: "inner" }, { handlers: { lost: onEvent("error.badfetch") } }),
    more: ask("More?"),
  }).wire("invoke", { invoke: { done: hangUp, lost: "more" }, more: always(hangUp) });
  const server = await serve({
    outer: application(outer, { onCallEnd: noteEnds(ends) }),
    inner: payment(() => {}, { onCallEnd: noteEnds(ends), timeoutSeconds: 60 }),
  });
  const losingInner = async (url, init) => {
    const response = await fetch(url, init);
    return url.includes("application=inner") ? new Response("", { status: 502 }) : response;
  };
  const inputs = async () => {
    server.clock.ahead = 120_000;
    await server.sweep();
    await server.settle();
    return { kind: "dtmf", keys: "1" };
  };
  expect((await server.call([], { fetch: losingInner, inputs })).said).toEqual(["More?"]);
  expect(ends).toEqual(["inner app_session_complete", "outer disconnect"]);
});

test("an invoker ends as its timed-out subdialog did, though the worker's write of that end is lost", async () => {
  const ends = [];
  const outer = flow({ invoke: subdialogInvoke({ destination: "inner" }) }).wire("invoke", {
    invoke: hangUp,
  });
  const server = await serve({
    outer: application(outer, { onCallEnd: noteEnds(ends) }),
    inner: payment(() => {}, { timeoutSeconds: 60 }),
  });
  const pass = async (ms) => {
    server.clock.ahead += ms;
    await server.sweep();
    await server.settle();
  };
  const { calls } = server.host;
  const commit = calls.commit.bind(calls);
  const inputs = async () => {
    calls.commit = async (claim, state, ...rest) =>
      state.application !== "outer" && commit(claim, state, ...rest);
    await pass(120_000);
    expect(ends).toEqual([]);
    calls.commit = commit;
    await pass(2 * 3600_000);
    return { kind: "hangup" };
  };
  await server.call([], { inputs });
  expect(ends).toEqual(["outer app_session_complete"]);
});

test("an invoker times out though the visit that it invoked died in its first turn", async () => {
  const ends = [];
  const outer = flow({ invoke: subdialogInvoke({ destination: "inner" }) }).wire("invoke", {
    invoke: { done: hangUp },
  });
  const server = await serve({
    outer: application(outer, { onCallEnd: noteEnds(ends) }),
    inner: payment(() => {}),
  });
  const url = await behind(server, (request) =>
    commits(request, 1) ? errorReply(400, "ValidationException") : request.send(),
  );
  const [, invoke] = /src="(Server[^"]+)"/.exec(await (await fetch(server.address)).text());
  expect(await (await fetch(new URL(invoke.replaceAll("&amp;", "&"), url))).text()).toContain("cannot take");
  server.clock.ahead = 3_600_000;
  await server.sweep();
  await server.settle();
  expect(ends).toEqual(["outer app_session_complete"]);
});

test("an end action that logs more than a record holds runs once, and all of it is logged and traced", async () => {
  let runs = 0;
  const onCallEnd = callEnd(({ call }) => {
    runs++;
    for (const size of [300_000, 300_000, 500_000]) call.log("dump", randomBytes(size).toString("hex"));
  });
  const server = await serve({ pay: payment(() => {}, { onCallEnd }) });
  await server.call();
  server.clock.ahead = 60_000;
  await server.sweep();
  await server.settle();
  expect([runs, server.reports]).toEqual([1, []]);
  expect(server.log.filter((line) => line.includes("dump"))).toHaveLength(3);
  const [{ sessionId }] = await server.admin("traces", { application: "pay" });
  const [{ events }] = await server.admin("trace", { sessionId });
  expect(events.slice(-4).map(({ value, type }) => value?.length ?? type)).toEqual([
    600_000,
    600_000,
    10_001,
    "end",
  ]);
});

test("a number too long for a key is refused before it can keep a call from ending", async () => {
  const server = await serve({ pay: payment(() => {}) });
  expect((await server.call([], { ani: "9".repeat(3000), standalone: true })).said).toEqual([
    expect.stringContaining("Sorry"),
  ]);
  expect(server.reports).toEqual([expect.stringContaining("_ani is longer than 1500 bytes")]);
});

test("a page too large for a load balancer becomes an apology", async () => {
  const server = await serve({
    app: flow({ talk: ask("a".repeat(1_100_000)) }).wire("talk", { talk: always(hangUp) }),
  });
  const [api, balancer] = await Promise.all(
    [FRONT_DOORS.api, FRONT_DOORS.balancer].map((eventOf) =>
      voiceHandler(server.host)(eventOf({ query: "application=app" }), lambdaContext("voice")),
    ),
  );
  expect(api.body).toContain("aaaa");
  expect(balancer).toMatchObject({ statusDescription: "200 OK", body: expect.stringContaining("Sorry") });
  expect(server.reports).toEqual([expect.stringContaining("the front door passes on 1000000")]);
});
