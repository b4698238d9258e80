// Signatures, repeats, time and bad input. Twilio's own package signs every request here.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import twilio from "twilio";
import { afterEach, describe, expect, test } from "vitest";
import { createHost } from "../../../lib/aws/index.ts";
import { unseal } from "../../../lib/aws/store/packing.ts";
import { twilioHandler } from "../../../lib/aws/twilio/index.ts";
import { CallRecord } from "../../../lib/aws/twilio/records.ts";
import { Tokens } from "../../../lib/aws/twilio/tokens.ts";
import {
  askDigits,
  backend,
  flow,
  goodbye,
  hangUp,
  play,
  recordMessage,
  say,
  term,
} from "../../../lib/index.ts";
import { newSid } from "../../../lib/tools/twilio/account.ts";
import { sharedStack } from "./stack.ts";

const server = sharedStack({ env: { OFFHOOK_KEY: "key" } });
afterEach(() => server.stack.settle());

const BASE = "https://ivr.example.com";
const APOLOGY = /<Response><Say>Sorry, we cannot[^<]*<\/Say><Hangup\/><\/Response>$/;

/** An instance that has never seen the call. */
function instance(env = {}) {
  const { host } = server.stack;
  const fresh = createHost({
    catalog: server.catalog,
    env: { ...host.env, ...env },
    now: host.now,
    report: (line) => server.reports.push(line),
  });
  return twilioHandler({ ...fresh, loggers: host.loggers });
}

function eventFor(
  address,
  form,
  { token = server.account.token, algorithm, seenAt = address, headers } = {},
) {
  const { host, pathname, search } = new URL(seenAt);
  const url = address.replace(/#.*/, "");
  const pairs = Object.entries(form).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  return {
    rawPath: pathname,
    rawQueryString: search.slice(1),
    headers: {
      host,
      "content-type": "application/x-www-form-urlencoded",
      "x-twilio-signature": twilio.getExpectedTwilioSignature(token, url, form, algorithm),
      ...(algorithm && { "x-twilio-webhooks-signature-settings": `key=k1,algorithm=${algorithm}` }),
      ...headers,
    },
    body: `${new URLSearchParams(pairs)}`,
    requestContext: { http: { method: "POST" } },
  };
}

const addressIn = (document) => /(?:action="|<Redirect>)([^"<]+)/.exec(document)[1].replaceAll("&amp;", "&");

/** One call, whose every request goes to a new instance. */
function line(app) {
  const CallSid = newSid("CA");
  server.reports.length = 0;
  server.log.length = 0;
  const post = async (address, fields = {}, env = {}, signing = {}) =>
    (await instance(env)(eventFor(address, { CallSid, AccountSid: server.account.sid, ...fields }, signing)))
      .body;
  const start = `${BASE}/twilio?application=${app && server.deploy(app)}`;
  /** A busy machine may make any webhook of several turns answer with a Redirect. */
  const followed = async (document, ...rest) =>
    document.includes("<Redirect>")
      ? followed(await post(addressIn(document), {}, ...rest), ...rest)
      : document;
  return {
    CallSid,
    start,
    post,
    followed,
    end: (CallStatus = "completed") => post(`${BASE}/twilio/status`, { CallStatus }),
    record: () => new CallRecord(server.stack.host.table, Date.now, CallSid).get(),
    ends: async () =>
      (await server.stack.settle()) ?? server.log.filter((entry) => entry.startsWith(",end,how")),
  };
}

const hello = flow({ hello: goodbye("Hello.") }).wire("hello", {});

function charging(work = () => {}) {
  const runs = [];
  const app = flow({
    pin: askDigits("PIN?", { length: 6, secret: true }),
    wait: play("One moment."),
    charge: backend(["done"], async () => {
      runs.push("charge");
      await work();
      return "done";
    }),
    thanks: play("Thanks."),
    again: backend(["done"], () => runs.push("again") && "done"),
    more: askDigits("More?", { length: 1 }),
  }).wire(
    "pin",
    {
      pin: "wait",
      wait: "charge",
      charge: { done: "thanks", failed: hangUp },
      thanks: "again",
      again: { done: "more", failed: hangUp },
      more: hangUp,
    },
    { noAnswer: hangUp },
  );
  return { app, runs };
}

describe("signatures", () => {
  const statusOf = async (address, options = {}, env = {}, fields = {}) => {
    const name = server.deploy(hello);
    const named = (url) => url?.replace("NAME", name);
    const event = eventFor(
      named(address),
      { CallSid: newSid("CA"), ...fields },
      { ...options, seenAt: named(options.seenAt) },
    );
    const { statusCode, body } = await instance(env)(event);
    return statusCode === 200 ? body.includes("Hello.") : statusCode;
  };
  const START = `${BASE}/twilio?application=NAME`;

  test.each([
    ["SHA-1", START, {}],
    [
      "SHA-256 under a second key",
      START,
      { token: "shared", algorithm: "HMAC_SHA256" },
      { OFFHOOK_TWILIO_TOKEN: "auth, shared" },
    ],
    ["a stage prefix", `${BASE}/prod/twilio?application=NAME`, {}],
    ["a port that the request does not show", `${BASE}:443/twilio?application=NAME`, { seenAt: START }],
    ["a port that was not signed", START, { seenAt: `${BASE}:8443/twilio?application=NAME` }],
    [
      "a base path that is taken off",
      `https://example.com/ivr/twilio?application=NAME`,
      { seenAt: START },
      { OFFHOOK_TWILIO_URL: "https://example.com/ivr/" },
    ],
    ["escapes in the query", `${START}&note=caf%C3%A9%20%26`, {}],
    [
      "repeated, empty and accented fields",
      START,
      {},
      {},
      { Tag: ["b", "a", "b"], CallerName: "Zoë +1", CallerCity: "", a: "1" },
    ],
  ])("a request is taken with %s", async (_, ...request) => {
    expect(await statusOf(...request)).toBe(true);
  });

  test.each([
    ["another token", { token: "other" }],
    ["no signature", { headers: { "x-twilio-signature": "" } }],
    [
      "the access key in place of a signature",
      { headers: { "x-twilio-signature": "", "x-offhook-key": "key" } },
    ],
    ["another application", { seenAt: `${BASE}/twilio?application=other` }],
    ["another host", { seenAt: "https://other.example.com/twilio?application=NAME" }],
    ["an unknown hash", { headers: { "x-twilio-webhooks-signature-settings": "algorithm=NONE" } }],
  ])("a request with %s is refused with status 403", async (_, options) => {
    expect(await statusOf(START, options)).toBe(403);
  });

  test("a changed field gets 403, and a stack whose secret is empty takes nothing", async () => {
    const event = eventFor(`${BASE}/twilio/status`, { CallSid: newSid("CA"), CallStatus: "ringing" });
    expect(
      (await instance()({ ...event, body: event.body.replace("ringing", "completed") })).statusCode,
    ).toBe(403);
    expect(await statusOf(START, { token: "" }, { OFFHOOK_TWILIO_TOKEN: "" })).toBe(503);
  });

  test("the simulated Twilio signs as Twilio's package expects", () => {
    const [url, form] = [`${BASE}/twilio?application=a`, { To: "+1", From: "Zoë", digits: "1" }];
    expect(twilio.validateRequest(server.account.token, server.account.signature(url, form), url, form)).toBe(
      true,
    );
  });

  test("of a caller's fields only the numbers reach the application", async () => {
    const call = line(
      flow({
        tell: goodbye(
          say`${term.session("tier")} ${term.session("SipHeader_X-Tier")} ${term.session("callid")}`,
        ),
      }).wire("tell", {}),
    );
    const fields = {
      From: "+12025550142",
      tier: "gold",
      "SipHeader_X-Tier": "gold",
      application: "other",
      callid: "forged",
    };
    expect(await call.post(`${call.start}&tier=plain&audium_caller=x`, fields)).toContain(
      `<Say>plain ${call.CallSid}</Say>`,
    );
    await call.ends();
    expect(server.log).toContain(",start,areacode,202");
  });
});

describe("a call", () => {
  test("a repeated or overlapping webhook is answered alike, and runs nothing twice", async () => {
    const { app, runs } = charging();
    const call = line(app);
    const firsts = await Promise.all([call.post(call.start), call.post(call.start)]);
    const answer = () => call.post(addressIn(firsts[0]), { Digits: "987654" });
    const seconds = [...(await Promise.all([answer(), answer()])), await answer()];
    expect([new Set(firsts).size, new Set(seconds).size]).toEqual([1, 1]);
    expect(await call.followed(seconds[0])).toContain("More?");
    expect(runs).toEqual(["charge", "again"]);
    await Promise.all([call.end(), call.end()]);
    expect(await call.ends()).toEqual([",end,how,hangup"]);
    expect(server.reports).toEqual([]);
  });

  test("a takeover whose write the SDK repeats knows the step for its own, though the dead owner had saved progress", async () => {
    const { table } = server.stack.host;
    const [callSid, state] = [newSid("CA"), Buffer.from("state")];
    const dead = new CallRecord(table, () => 0, callSid);
    await dead.save(await dead.claimNew(state), state);
    const repeating = { update: (...write) => table.update(...write).then(() => table.update(...write)) };
    const claim = await new CallRecord(repeating, Date.now, callSid).takeOver(await dead.get());
    expect(claim?.owner).toBe((await dead.get()).owner);
  });

  test("its record is encrypted, forgets a PIN with its page, and is emptied at the end", async () => {
    const call = line(charging().app);
    await call.followed(await call.post(addressIn(await call.post(call.start)), { Digits: "987654" }));
    const record = await call.record();
    expect(record).toMatchObject({ format: 1, expires: expect.any(Number) });
    expect(() => unseal(record.state, call.CallSid)).toThrow();
    const state = JSON.stringify(new Tokens(server.stack.host.env).unseal(record.state, call.CallSid));
    expect([state.includes("More?"), state.includes("987654")]).toEqual([true, false]);
    await call.end();
    expect(Object.keys(await call.record()).sort()).toEqual(["expires", "format", "pk", "sk", "step"]);
  });

  test("one that was stored in format 1, after one silence, repeats its reply and goes on counting", async () => {
    const { pk, sk, ...item } = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));
    const sealed = { state: Buffer.from(item.state, "base64"), reply: Buffer.from(item.reply, "base64") };
    await server.stack.host.table.update({ pk, sk }, { set: { ...item, ...sealed } });
    const post = (step) =>
      line().post(
        `${BASE}/twilio?_step=${step}`,
        { CallSid: "CA1" },
        { OFFHOOK_TWILIO_TOKEN: "format-1" },
        { token: "format-1" },
      );
    expect(await post(1)).toContain("<Say>Once.</Say>");
    expect(await post(2)).toContain("<Say>Twice.</Say>");
  });

  test("it goes on while the token is replaced", async () => {
    const call = line(charging().app);
    const env = { OFFHOOK_TWILIO_TOKEN: `new,${server.account.token}` };
    const reply = await call.post(addressIn(await call.post(call.start)), { Digits: "987654" }, env, {
      token: "new",
    });
    expect(await call.followed(reply, env, { token: "new" })).toContain("More?");
  });

  test("a turn that would begin too late for Twilio's limit is left to a Redirect", async () => {
    const { app, runs } = charging(() => sleep(2100));
    const call = line(app);
    const redirect = await call.post(addressIn(await call.post(call.start)), { Digits: "987654" });
    expect(redirect).toMatch(/<Say>Thanks.<\/Say><Redirect>/);
    expect(runs).toEqual(["charge"]);
    expect(await call.post(addressIn(redirect))).toMatch(/<Response><Gather[^>]*><Say>More\?/);
  });

  test("while the table is down, a Redirect carries the answer, encrypted", async () => {
    const call = line(charging().app);
    const next = addressIn(await call.post(call.start));
    const redirect = await call.post(next, { Digits: "987654" }, { OFFHOOK_TABLE: "missing" });
    expect(redirect).not.toContain("987654");
    expect(await call.followed(redirect)).toContain("More?");
  });

  test("a status callback that is not final changes nothing, and one that comes first keeps the call from starting", async () => {
    const [ringing, early] = [line(hello), line(hello)];
    await ringing.end("ringing");
    await early.end();
    expect(await early.post(early.start)).toMatch(/<Response><Hangup\/>/);
    expect(await early.ends()).toEqual([]);
    expect(await ringing.post(ringing.start)).toContain("Hello.");
  });

  test("a message is kept when the status callback overtakes the recording's action", async () => {
    const call = line(
      flow({ take: recordMessage("Speak.") }).wire("take", { take: { done: hangUp, noAnswer: hangUp } }),
    );
    const next = addressIn(await call.post(call.start));
    const ended = call.end();
    await sleep(100);
    await call.post(next, { ...server.account.record(1), Digits: "hangup", CallStatus: "completed" });
    await ended;
    expect(await call.ends()).toEqual([",end,how,hangup"]);
    expect(server.log).toContain("take,data,hungUpWhileRecording,true");
  });

  test("an answer that takes a step over from a dead status callback hangs up, and runs no more of the flow", async () => {
    const { app, runs } = charging();
    const call = line(app);
    const question = await call.post(call.start);
    const dead = new CallRecord(server.stack.host.table, server.stack.host.now, call.CallSid);
    await dead.release(await dead.claimStep(1, true));
    expect(await call.post(addressIn(question), { Digits: "987654" })).toMatch(/<Response><Hangup\/>/);
    expect(runs).toEqual([]);
    expect(await call.ends()).toEqual([",end,how,hangup"]);
  });

  test("without a status callback the sweeper ends it, and a late one ends nothing twice", async () => {
    const call = line(charging().app);
    await call.post(call.start);
    server.clock.ahead += 2 * 3_600_000;
    await server.stack.sweep();
    const ends = await call.ends();
    expect(ends).toContain(",end,how,app_session_complete");
    await call.end();
    expect(await call.ends()).toEqual(ends);
  });
});

test.each([
  ["an unknown application", "/twilio?application=nobody", {}, 'no application "nobody"'],
  ["no application", "/twilio", {}, "names no application"],
  ["an unknown call", "/twilio?_step=3", {}, "is unknown"],
  ["the end of an unknown call", "/twilio/status", { CallStatus: "completed" }, "is unknown"],
  ["no CallSid", "/twilio?application=nobody", { CallSid: "" }, "no valid CallSid"],
  ["a step that is no number", "/twilio?_step=x", {}, "_step in a request from Twilio is not a number"],
])("%s gets an apology and one log line", async (_, path, fields, cause) => {
  expect(await line().post(BASE + path, fields)).toMatch(APOLOGY);
  expect(server.reports).toEqual([expect.stringContaining(cause)]);
});
