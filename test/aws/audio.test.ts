// Audio as it is deployed: the voice function behind each front door, and the files in the bucket.
import { afterAll, describe, expect, test } from "vitest";
import { API_AUDIO_BYTES, BALANCER_AUDIO_BYTES } from "../../lib/aws/audio/limits.ts";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { withAudioAddresses } from "../../lib/aws/voice/audio-addresses.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { playing, wav } from "../support/audio.ts";
import { packaged, startBucket } from "../support/bucket.ts";

const bucket = await startBucket();
const services = await startServices(undefined);
const hosts = [];
afterAll(() => Promise.all(hosts.map((host) => host.close())).then(services.stop));

const [HELLO, WELCOME] = [wav({ samples: 100 }), wav({ samples: 200 })];
const ROOT = await packaged({
  "shop/app.ts": playing(["welcome.wav", "/CVP/audio/hello.wav", "/other/x.wav", "http://far.example/y.wav"]),
  "shop/audio/welcome.wav": WELCOME,
  "shop/secret.wav": HELLO,
  "common/audio/hello.wav": HELLO,
  "common/audio/es/año 1+1.wav": HELLO,
  "common/audio/empty.wav": "",
  "common/audio/balancer.wav": Buffer.alloc(BALANCER_AUDIO_BYTES, 1),
  "common/audio/api.wav": Buffer.alloc(API_AUDIO_BYTES, 2),
  "common/audio/huge.wav": Buffer.alloc(API_AUDIO_BYTES + 1, 3),
  "common/audio/script.xlsx": "notes",
  "common/audio/.hidden.wav": HELLO,
});
await bucket.upload(ROOT, "main");

const elb = { elb: { targetGroupArn: "arn" } };
const DOORS = {
  api: (method, rawPath, rawQueryString, headers, sourceIp) => ({
    ...{ version: "2.0", rawPath, rawQueryString, headers },
    requestContext: { http: { method, sourceIp } },
  }),
  balancer: (httpMethod, path, query, headers, source) => ({
    ...{ httpMethod, path, requestContext: elb },
    multiValueQueryStringParameters: Object.fromEntries(
      [...new URLSearchParams(query)].map(([name, value]) => [name, [value]]),
    ),
    multiValueHeaders: Object.fromEntries(
      Object.entries({ ...headers, "x-forwarded-for": source }).map(([name, value]) => [name, [value]]),
    ),
  }),
};

function instance({ door = "api", root = ROOT, prefix = "main", env = {}, now = Date.now } = {}) {
  const reports = [];
  const host = createHost({
    env: { ...services.env, ...bucket.envOf(root, prefix), ...env },
    now,
    report: (line) => reports.push(line),
  });
  hosts.push(host);
  const handler = voiceHandler(host);
  async function ask(address, { method = "GET", source = "192.0.2.1", body, ...headers } = {}) {
    const [path, query = ""] = address.split("?");
    const reply = await handler(
      { ...DOORS[door](method, path, query, headers, source), body },
      lambdaContext("voice"),
    );
    const given = Object.entries(reply.multiValueHeaders ?? reply.headers).map(([name, value]) => [
      name,
      String(value),
    ]);
    const bytes = Buffer.from(reply.body, reply.isBase64Encoded ? "base64" : "utf8");
    return { status: reply.statusCode, ...Object.fromEntries(given), bytes };
  }
  return Object.assign(ask, { reports });
}

describe.each(Object.keys(DOORS))("behind the %s", (door) => {
  const ask = instance({ door, env: { OFFHOOK_KEY: "sesame" } });

  test.each([
    ["/CVP/audio/hello.wav", HELLO],
    ["/CVP/audio/shop/welcome.wav?cache=1", WELCOME],
    ["/prod/CVP/audio//hello.wav", HELLO],
    ["/CVP/audio/es/a%C3%B1o%201+1.wav", HELLO],
    ["/CVP/audio/es/an%CC%83o%201%2B1.wav", HELLO],
    ["/CVP/audio/es/a%F1o%201+1.wav", HELLO],
    ["/CVP/audio/es/año 1+1.wav", HELLO],
    ["/CVP/audio/empty.wav", Buffer.alloc(0)],
  ])("%s is served without the key", async (path, bytes) => {
    expect(await ask(path)).toMatchObject({
      status: 200,
      "content-type": "audio/x-wav",
      "cache-control": "max-age=300",
      bytes,
    });
  });

  test.each([
    ...[
      "nothing.wav",
      "HELLO.wav",
      "",
      "es",
      "script.xlsx",
      ".hidden.wav",
      "__proto__",
      "%",
      "shop/secret.wav",
    ],
    ...["shop/..%2Fsecret.wav", "../../audio.json", "%2e%2e/last-upload.json"],
  ])("/CVP/audio/%s is a real 404", async (path) => {
    expect(await ask(`/CVP/audio/${path}`)).toMatchObject({ status: 404, "content-type": "text/plain" });
  });

  test("HEAD and a request for a file that has not changed ask nothing of the bucket", async () => {
    const before = bucket.requests.length;
    const head = await ask("/CVP/audio/hello.wav", { method: "HEAD" });
    expect(head).toMatchObject({
      status: 200,
      "content-length": String(HELLO.length),
      bytes: Buffer.alloc(0),
    });
    expect(await ask("/CVP/audio/hello.wav", { "if-none-match": `"x", W/${head.etag}` })).toMatchObject({
      status: 304,
      etag: head.etag,
    });
    expect(bucket.requests.slice(before)).toEqual([]);
    expect((await ask("/CVP/audio/hello.wav", { "if-none-match": '"x"' })).status).toBe(200);
    expect(await ask("/CVP/audio/hello.wav", { method: "POST" })).toMatchObject({
      status: 405,
      allow: "GET, HEAD",
    });
  });

  const { length } = HELLO;
  test.each([
    [{ range: "bytes=0-3" }, 206, `bytes 0-3/${length}`, HELLO.subarray(0, 4)],
    [{ range: "bytes=8-9999" }, 206, `bytes 8-${length - 1}/${length}`, HELLO.subarray(8)],
    [{ range: "bytes=-2" }, 206, `bytes ${length - 2}-${length - 1}/${length}`, HELLO.subarray(-2)],
    [{ range: "bytes=-9999" }, 206, `bytes 0-${length - 1}/${length}`, HELLO],
    [{ range: "bytes=9999-" }, 416, `bytes */${length}`, expect.anything()],
    [{ range: "bytes=0-1,5-6" }, 200, undefined, HELLO],
    [{ range: "seconds=0-1" }, 200, undefined, HELLO],
    [{ range: "bytes=0-3", "if-range": '"older"' }, 200, undefined, HELLO],
  ])("a request with the headers %j gets status %i", async (headers, ...expected) => {
    const reply = await ask("/CVP/audio/hello.wav", headers);
    expect([reply.status, reply["content-range"], reply.bytes]).toEqual(expected);
  });

  test("a file at the door's limit is served, and a larger one is redirected to a signed address", async () => {
    expect((await ask(`/CVP/audio/${door}.wav`)).status).toBe(200);
    const larger = `/CVP/audio/${door === "api" ? "huge" : "api"}.wav`;
    const { status, location } = await ask(larger);
    expect([status, location]).toEqual([
      302,
      expect.stringMatching(/^http:\/\/127\.0\.0\.1.*X-Amz-Signature/),
    ]);
    const followed = await fetch(location);
    expect(followed.headers.get("content-type")).toBe("audio/x-wav");
    expect((await followed.bytes()).length).toBeGreaterThanOrEqual(API_AUDIO_BYTES);
    expect((await ask(larger, { range: "bytes=0-99" })).status).toBe(206);
  });

  test("only the allowed addresses get audio", async () => {
    const guarded = instance({ door, env: { OFFHOOK_ALLOW: "192.0.2.0/24" } });
    expect((await guarded("/CVP/audio/hello.wav")).status).toBe(200);
    expect((await guarded("/CVP/audio/hello.wav", { source: "198.51.100.1" })).status).toBe(403);
  });
});

test("a failure of the bucket is an error status and a line in the log, and never a page", async () => {
  const ask = instance();
  bucket.faults.failing = 1;
  expect((await ask("/CVP/audio/hello.wav")).status).toBe(503);
  expect(ask.reports).toEqual([expect.stringContaining('"hello.wav" could not be served')]);
});

test("misses cost one read of the bucket between them", async () => {
  const [ask, before] = [instance({ now: () => 0 }), bucket.requests.length];
  for (const name of ["a", "b", "c"]) await ask(`/CVP/audio/${name}.wav`);
  expect(bucket.requests.slice(before)).toEqual(["GET /main/last-upload.json"]);
});

test("a function has its own audio, and for a day what older and newer calls play", async () => {
  const older = await packaged({ "common/audio/same.wav": HELLO, "common/audio/old.wav": HELLO });
  const newer = await packaged({ "common/audio/same.wav": WELCOME, "common/audio/new.wav": WELCOME });
  expect([
    await bucket.upload(older, "skew"),
    await bucket.upload(newer, "skew"),
    await bucket.upload(newer, "skew"),
  ]).toEqual([1, 1, 0]);
  const served = (root, now?) => {
    const ask = instance({ root, prefix: "skew", now });
    return Promise.all(
      ["same", "old", "new"].map(async (name) => (await ask(`/CVP/audio/${name}.wav`)).bytes),
    );
  };
  expect(await served(older)).toEqual([HELLO, HELLO, WELCOME]);
  expect(await served(newer)).toEqual([WELCOME, HELLO, WELCOME]);
  expect(String((await served(newer, () => Date.now() + 25 * 3600_000))[1])).toBe("Not found\n");
});

/** Where a gateway would fetch each file of a call to `shop`. */
async function fetchedAt(prefix, env = {}) {
  const ask = instance({ env });
  const url = `https://ivr.example${prefix}/CVP/Server?application=shop`;
  const { heard } = await placeCall(url, {
    async fetch(address, { method, body }) {
      const { pathname, search } = new URL(address);
      return new Response((await ask(pathname + search, { method, body: body?.toString() })).bytes);
    },
  });
  return heard.map(({ src }) => new URL(src, url).href);
}

test.each([
  ["", undefined, "https://ivr.example/CVP/audio", "https://ivr.example"],
  ["/prod", undefined, "https://ivr.example/prod/CVP/audio", "https://ivr.example"],
  ["/prod", "http://media:81/", "http://media:81/CVP/audio", "http://media:81"],
  ["", "http://media/en-us/app/", "http://media/en-us/app", "http://media"],
])(
  "behind the prefix %j and with the media server %j, audio is at %s",
  async (prefix, server, hosted, origin) => {
    expect(await fetchedAt(prefix, { OFFHOOK_MEDIA_SERVER: server })).toEqual([
      `${hosted}/shop/welcome.wav`,
      `${hosted}/hello.wav`,
      `${origin}/other/x.wav`,
      "http://far.example/y.wav",
    ]);
  },
);

test("addresses are changed wherever a page plays audio, and never in text, a script or a value", () => {
  const page = (
    at,
  ) => `<vxml><property name="fetchaudio" value="${at}a.wav"/><transfer transferaudio="${at}b.wav"/>
    <grammar src="${at}c.grxml"/><subdialog src="Server?application=x"/><param name="p" value="/CVP/audio/d.wav"/>
    <prompt> src="/CVP/audio/e.wav"</prompt><script><![CDATA['<audio src="/CVP/audio/f.wav"/>']]></script></vxml>`;
  expect(withAudioAddresses(page("/CVP/audio/"), "http://media/x", false)).toBe(page("http://media/x/"));
  expect(withAudioAddresses(page("/CVP/audio/"), undefined, true)).toBe(page("audio/"));
});
