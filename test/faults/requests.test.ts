// Fuzzing of what browsers send.
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { voiceHandler } from "../../lib/aws/index.ts";
import { idOf } from "../../lib/aws/store/calls.ts";
import { UNKNOWN_BROWSER } from "../../lib/aws/voice/browser.ts";
import { bodyOf, queryOf } from "../../lib/aws/voice/request.ts";
import { againPage } from "../../lib/core/engine/pages/last-pages.ts";
import { parseInteractionLog } from "../../lib/core/vxml/protocol.ts";
import { flow, hangUp, term, text } from "../../lib/index.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { always, ask, serve } from "../support/server.ts";
import { FRONT_DOORS } from "./events.ts";

const seed = 6;
const PAGES = ["Hello", "cannot take", "been an error"];
const door = fc.constantFrom(...Object.values(FRONT_DOORS));
const pieces = (...parts) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 8 });
const awkward = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 10 }),
  pieces(..."1a&=+%<>'\"\\; \n\0é", "]]>", "%zz", "%C3", "|||", "$$$", "^^^", "{Data.Session.who}"),
);
const STATE =
  "format id sessionId flowHash version telephony parent source uid turn changes session frames running next secrets ending finished events eventCount slot waiting background".split(
    " ",
  );
const OBJECT = ["__proto__", "constructor", "toString", "who", "value"];
const PROTOCOL =
  "application call turn within again probe namelist callid _ani _key audium_root audium_vxml_root audium_caller audium_turn audium_gateway audium_app audium_sub audium_action audium_error audium_hotlink audium_hotevent audium_vxmlLog".split(
    " ",
  );
const pairs = (...names) =>
  fc.array(
    fc.tuple(
      fc.oneof({ arbitrary: fc.constantFrom(...names), weight: 5 }, awkward),
      fc.oneof(awkward, fc.constantFrom("1", "-1", "true", "app", "hangup", "error", "abandon")),
    ),
    { maxLength: 6 },
  );
const encoded = (fields) => String(new URLSearchParams(fields));

async function multipart(fields, bytes) {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  if (bytes) form.append("upload", new Blob([bytes], { type: "audio/wav" }));
  const request = new Response(form);
  return { type: request.headers.get("content-type"), body: Buffer.from(await request.arrayBuffer()) };
}

async function serving() {
  const app = flow({ first: ask(text`Hello ${term.session("who")}`), second: ask("And?") }).wire("first", {
    first: always("second"),
    second: always(hangUp),
  });
  const server = await serve({ app });
  const handler = voiceHandler(server.host);
  const send = async (event) => {
    const { statusCode, headers, multiValueHeaders, body } = await handler(event, lambdaContext("voice"));
    expect(statusCode).toBe(200);
    expect(String((event.multiValueHeaders ? multiValueHeaders : headers)["content-type"])).toMatch(
      /^text\//,
    );
    if (body === "Offhook is ready\n") return body;
    new SaxesParser().write(body).close();
    expect(body).toMatch(/^<\?xml [^>]*>\s*<vxml [^>]*version="2.[01]"/);
    return body;
  };
  const stateOf = async (page) => (await server.host.calls.get(idOf(/call=([\w-]+)/.exec(page)[1]))).state();
  return { server, send, stateOf };
}

const nextQuery = (page) => /next="Server\?([^"]+)"/.exec(page)[1].replaceAll("&amp;", "&");

test("any request, to a new call or a running one, gets VoiceXML and trips nothing", async () => {
  const { server, send } = await serving();
  const fields = pairs(...PROTOCOL, ...STATE, ...OBJECT);
  const raw = fields.map((all) => all.map((pair) => pair.join("=")).join("&"));
  const bodies = fc.oneof(
    fc.record({ body: fc.oneof(fields.map(encoded), raw), base64: fc.boolean() }),
    fc.record({
      body: fc.uint8Array(),
      type: fc.oneof(awkward, fc.constant("multipart/form-data; boundary=x")),
    }),
    fc.record({ parts: fields, bytes: fc.option(fc.uint8Array()), cut: fc.option(fc.nat(300), { freq: 2 }) }),
  );
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(
      door,
      fc.nat(2),
      fc.oneof(fields.map(encoded), raw),
      bodies,
      async (eventOf, to, query, given) => {
        const { type, body } = given.parts ? await multipart(given.parts, given.bytes) : given;
        const start = "application=app";
        const target = to === 2 ? nextQuery(await send(eventOf({ query: start }))) : ["", start][to];
        const page = await send(
          eventOf({
            ...given,
            query: `${target}&${query}`,
            type,
            body: body.slice(0, given.cut ?? undefined),
          }),
        );
        kinds.add(PAGES.find((words) => page.includes(words)));
      },
    ),
    { seed, numRuns: 200 },
  );
  await server.settle();
  expect([...kinds]).toEqual(expect.arrayContaining(PAGES));
  const refusals =
    /names no application|no application "|is unknown|no valid turn|malformed|is at turn|within 1 ms/;
  expect(server.reports.filter((line) => !refusals.test(line))).toEqual([]);
}, 180_000);

test("parameters become session data, and never the engine's own state", async () => {
  const { send, stateOf } = await serving();
  const engineOf = ({ id, sessionId, startedAt, pageAt, session, events, ...rest }) => ({
    ...rest,
    id: id.length,
    sessionId: sessionId.replace(/\d+/g, "0"),
    events: events.map(({ type }) => type),
  });
  const run = async (eventOf, first, second) => {
    const page = await send(eventOf({ query: `application=app&${encoded(first)}` }));
    return stateOf(
      await send(eventOf({ query: nextQuery(page), body: encoded([...second, ["value", "1"]]) })),
    );
  };
  const plain = engineOf(await run(FRONT_DOORS.api, [], []));
  const fields = pairs(...STATE, ...OBJECT);
  await fc.assert(
    fc.asyncProperty(door, fields, fields, async (eventOf, first, second) => {
      const state = await run(eventOf, first, second);
      expect(engineOf(state)).toEqual(plain);
      expect(new Map(Object.entries(state.session))).toEqual(new Map(first));
    }),
    { seed, numRuns: 40 },
  );
}, 180_000);

test("queries, forms and multipart bodies give back what was sent, through each front door", async () => {
  const plainNames = fc.uniqueArray(fc.tuple(fc.stringMatching(/^[a-z_][\w.]{0,5}$/), awkward), {
    selector: ([name]) => name,
  });
  await fc.assert(
    fc.asyncProperty(
      door,
      plainNames,
      fc.uint8Array(),
      fc.boolean(),
      async (eventOf, fields, bytes, base64) => {
        expect(queryOf(eventOf({ query: encoded(fields) }))).toEqual(fields);
        expect((await bodyOf(eventOf({ query: "", body: encoded(fields), base64 }))).fields).toEqual(fields);
        const body = await bodyOf(eventOf({ query: "", ...(await multipart(fields, bytes)) }));
        expect(body.fields).toEqual(fields.map(([name, value]) => [name, value.replaceAll("\n", "\r\n")]));
        expect(body.uploads.upload.bytes).toEqual(bytes);
      },
    ),
    { seed, numRuns: 300 },
  );
});

test("the page that asks again sends any answer back as it came", async () => {
  const inXml = awkward.filter((value) => !value.includes("\0"));
  await fc.assert(
    fc.asyncProperty(inXml, inXml, async (value, log) => {
      const fields = [
        ["audium_action", ""],
        ["value", value],
        ["audium_vxmlLog", log],
      ];
      let sent = [];
      const fetch = async (_, { body }) => {
        sent = body && [...body];
        return body
          ? new Response("", { status: 502 })
          : new Response(againPage("Server?again=1", fields, UNKNOWN_BROWSER));
      };
      await placeCall("http://127.0.0.1/CVP/Server", { fetch });
      expect(sent).toEqual(fields);
    }),
    { seed, numRuns: 25 },
  );
});

test("the interaction log gives back its entries, whatever their values hold short of a whole ending", () => {
  const value = pieces("a", "7", "|", "|||", "$$$", "^", "^^^", "\n").filter(
    (text) => !/\^\^\^\d+\|\|\|/.test(text),
  );
  const entry = fc.record(
    { action: fc.stringMatching(/^[a-z_]{1,9}$/), value, elapsedMs: fc.nat() },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const log = entries.map((one) => ["|||", one.action, "$$$", one.value, "^^^", one.elapsedMs].join(""));
      expect(parseInteractionLog(log.join(""))).toEqual(entries);
    }),
    { seed, numRuns: 2000 },
  );
});

test("any text as an interaction log gives only entries that it holds", () => {
  const parts = fc.constantFrom("|||", "|||a$$$", "$$$", "^^^", "^^^5", "-", "9".repeat(20), "x", "|");
  fc.assert(
    fc.property(fc.string({ unit: parts, maxLength: 30 }), (log) => {
      for (const { action, value, elapsedMs } of parseInteractionLog(log)) {
        expect(log).toContain(["|||", action, "$$$", value, "^^^"].join(""));
        expect(action !== "" && Number.isSafeInteger(elapsedMs) && elapsedMs >= 0).toBe(true);
      }
    }),
    { seed, numRuns: 2000 },
  );
});
