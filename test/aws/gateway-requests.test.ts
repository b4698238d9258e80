// Requests as gateways really send them.
import { request } from "node:http";
import { expect, test } from "vitest";
import { voiceHandler } from "../../lib/aws/index.ts";
import { bodyOf, queryOf } from "../../lib/aws/voice/request.ts";
import { flow, hangUp, play, say, term } from "../../lib/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { always, ask, nextAddress, serve } from "../support/server.ts";

const app = flow({ pin: ask("PIN?"), tell: play(say`Got ${term.element("pin")}`) }).wire("pin", {
  pin: always("tell"),
  tell: { done: hangUp },
});

/** `fetch` would take the dot segments out of the path. */
const send = (url, path, write = (sending) => sending.end()) =>
  new Promise((resolve, reject) => {
    const sending = request(url, { path, method: "POST" }, async (response) =>
      resolve({ statusCode: response.statusCode, body: Buffer.concat(await response.toArray()).toString() }),
    );
    write(sending.on("error", reject));
  });

test("every front door takes dot segments, through a whole call, and no other path for a call", async () => {
  const server = await serve({ app });
  const invoke = (event) => voiceHandler(server.host)({ headers: {}, ...event }, lambdaContext("voice"));
  const doors = [
    (path, query) => send(server.url, `${path}?${query}`),
    (rawPath, rawQueryString) =>
      invoke({ rawPath, rawQueryString, requestContext: { http: { method: "POST" } } }),
    (path, query) =>
      invoke({
        path,
        httpMethod: "POST",
        queryStringParameters: Object.fromEntries(new URLSearchParams(query)),
        requestContext: { elb: {} },
      }),
  ];
  for (const door of doors) {
    for (const path of ["/CVP/en-us/../Server", "/CVP/en-us/%2E%2e/Server", "/CVP/./Server"]) {
      const next = new URL(nextAddress((await door(path, "application=app")).body, server.url));
      expect((await door(path, `${next.search.slice(1)}&value=12`)).body).toContain("Got 12");
    }
    for (const path of [
      "/CVP/audio/a.wav",
      "/CVP/audio/CVP/Server",
      "/CVP/../Server",
      "/CVP/en-us/Server",
      "/",
    ])
      expect([path, (await door(path, "application=app")).statusCode]).toEqual([
        path,
        path.startsWith("/CVP/audio/") ? 405 : 404,
      ]);
  }
  expect((await doors[1]("/prod/CVP/Server", "application=app")).body).toContain("PIN?");
});

test("a hang-up and its log may come in a POST's query, and the numbers are logged as parameters", async () => {
  const server = await serve({ app });
  const page = await (await fetch(`${server.address}&_ani=2025550142&_dnis=800&callid=7`)).text();
  const next = `${nextAddress(page, server.url)}&audium_action=hangup&audium_vxmlLog=|||noinput$$$1^^^5`;
  await fetch(next, { method: "POST" });
  await server.settle();
  expect(server.log).toEqual(
    expect.arrayContaining([
      ",start,parameter,_ani=2025550142",
      ",start,parameter,_dnis=800",
      "pin,interaction,noinput,1",
      ",end,how,hangup",
    ]),
  );
});

const eventOf = (body, type = "") => ({
  headers: { "content-type": type },
  body: Buffer.from(body, "latin1").toString("base64"),
  isBase64Encoded: true,
});

test.each([
  ["100%", "100%"],
  ["5%+off%zz", "5% off%zz"],
  ["caf%C3%A9+50%", "café 50%"],
  ["caf%E9%", "café%"],
  ["%2541", "%41"],
])("the value %s is read as %s, in a body and in a query", async (sent, value) => {
  expect((await bodyOf(eventOf(`v=${sent}`))).fields).toEqual([["v", value]]);
  expect(queryOf({ rawQueryString: `v=${sent}` })).toEqual([["v", value]]);
});

test.each([
  ["an audio type", "\r\nContent-Type: audio/basic", "\x7f\xfe\x80"],
  ["no type", "", "RIFF\0\0\xff\xfe\r\n--"],
  ["a general type", "\r\nContent-Type: application/octet-stream", "\xff\xff\x7f"],
])("a recording with no file name and %s keeps every byte", async (_, header, audio) => {
  const part = (name, headers, content) =>
    `--x\r\nContent-Disposition: form-data; name="${name}"${headers}\r\n\r\n${content}\r\n`;
  const form = `${part("note", "", "caf\xc3\xa9")}${part("empty", "", "")}${part("recording", header, audio)}--x--\r\n`;
  const { fields, uploads } = await bodyOf(eventOf(form, "multipart/form-data; boundary=x"));
  expect(fields).toEqual([
    ["note", "café"],
    ["empty", ""],
  ]);
  expect(Buffer.from(uploads.recording.bytes).toString("latin1")).toBe(audio);
});

test("the local front door answers a body that is too large without waiting for its end", async () => {
  const server = await serve({ app });
  const next = new URL(nextAddress(await (await fetch(server.address)).text(), server.url));
  const unfinished = (sending) => sending.write(Buffer.alloc(6_000_000, "a"));
  const { body } = await send(server.url, next.pathname + next.search, unfinished);
  expect(body).toContain("There has been an error");
  expect(server.reports).toEqual([expect.stringContaining("too large: the limit is 5000000 bytes")]);
});
