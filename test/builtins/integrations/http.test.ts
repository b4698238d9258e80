import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bodyOf } from "../../../lib/builtins/elements/integrations/http/escaping.ts";
import { pairsOf } from "../../../lib/builtins/elements/integrations/http/pairs.ts";
import { send } from "../../../lib/builtins/elements/integrations/http/send.ts";
import { parseXml } from "../../../lib/builtins/elements/integrations/xml.ts";
import { onError, restClient, setValue, term, text, webService } from "../../../lib/index.ts";
import { problemsOf, sharedStack } from "./run.ts";
import { certificate, webServer } from "./servers.ts";

const envelope = (body, namespace = "http://schemas.xmlsoap.org/soap/envelope/") =>
  `<?xml version="1.0"?><s:Envelope xmlns:s="${namespace}" xmlns:b="urn:bank"><s:Body>${body}</s:Body></s:Envelope>`;
const large = randomBytes(150_000).toString("base64");
const REPLIES = {
  "/json": [200, '{"account":{"balance":12.5}}'],
  "/xml": [
    200,
    Buffer.from("<a><city>Köln</city></a>", "latin1"),
    { "content-type": "text/xml; charset=ISO-8859-1" },
  ],
  "/missing": [404, "No such account"],
  "/large": [200, JSON.stringify({ large, last: "end" })],
  "/huge": [200, "a".repeat(300_000)],
  "/soap": [
    200,
    envelope("<b:BalanceResponse><b:Amount>12.50</b:Amount><Owner>Al</Owner></b:BalanceResponse>"),
  ],
  "/fault": [
    500,
    envelope("<s:Fault><faultcode>s:Client</faultcode><faultstring>No\nway</faultstring></s:Fault>"),
  ],
  "/fault12": [
    400,
    envelope(
      "<s:Fault><s:Code><s:Value>s:Sender</s:Value></s:Code><s:Reason><s:Text>No</s:Text></s:Reason></s:Fault>",
      "http://www.w3.org/2003/05/soap-envelope",
    ),
  ],
  "/entity": [200, `<!DOCTYPE a [<!ENTITY e "expanded">]>${envelope("<a>&e;</a>").replace(/<\?.*\?>/, "")}`],
};
const answer = ({ url }, response) => {
  if (url === "/silent") return;
  const [status, body, headers] = REPLIES[url] ?? [200, "ok"];
  response.writeHead(status, headers).end(body);
};

const [own, known, unknown] = await Promise.all(["client", "known", "unknown"].map(certificate));
const { url, requests, server } = await webServer(answer);
const mutual = await webServer(answer, { ...known, ca: own.cert, requestCert: true });
const stranger = await webServer(answer, unknown);
const proxy = await webServer((_, response) => response.end("by proxy"));
const { run } = sharedStack({
  OFFHOOK_TLS_CA: known.cert,
  OFFHOOK_TLS_CERT: own.cert,
  OFFHOOK_TLS_KEY: own.key,
});

const x = term.session("x");
const HOSTILE = `a/../b?c=d&e#'":'</n>]]>\\ é`;
const rest = (path, settings = {}, options?) =>
  restClient({ endpoint_url: text`${url}${path}`, ...settings }, options);

describe("REST client", () => {
  test.each([
    ["/json", "$.account.balance", { status_code: "200", result: "12.5" }],
    ["/xml", "/a/city", { result: "Köln" }],
    ["/missing", "$.a", { status_code: "404", response_body: "No such account", result: "" }],
  ])("the reply from %s with the result path %s gives %j", async (path, result_path, wanted) => {
    const { data, log } = await run(rest(path, { result_path }));
    expect(data).toMatchObject(wanted);
    expect(log.filter((line) => line.startsWith("it,data"))).toEqual([
      `it,data,status_code,${data.status_code}`,
    ]);
  });

  test("a reply of 200 KB is stored with the call and read by a script", async () => {
    const read = setValue({ v: text`JSONPathUtil.eval(${term.element("it", "response_body")}, "$.last")` });
    const { local, heard } = await run({ it: rest("/large"), read });
    expect([local.v, heard.at(-1).text]).toEqual(["end", "Goodbye."]);
  });

  test("a caller's text stays one value in the path, the query, a header and JSON", async () => {
    const it = restClient({
      endpoint_url: text`${term.session("base")}/p/${x}?q=${x}`,
      http_method: "POST",
      parameters: text`'one':'${x}', 'two words' : 'a,b'`,
      headers: text`X-Note: ${x}\nAccept: text/*`,
      body: text`{"quoted": "<${x}>", "bare": ${x}, "n": ${term.session("n")}, "zip": ${term.session("zip")}}`,
      requires_http_authentication: true,
      username: "al",
      password: "s3:cret",
    });
    await run(it, { x: HOSTILE, base: url, n: "4.5", zip: "01234" });
    const sent = requests.at(-1);
    const { pathname, searchParams } = new URL(sent.url, url);
    expect(pathname.split("/").map(decodeURIComponent)).toEqual(["", "p", HOSTILE]);
    expect(Object.fromEntries(searchParams)).toEqual({ q: HOSTILE, one: HOSTILE, "two words": "a,b" });
    expect(JSON.parse(sent.body)).toEqual({ quoted: `<${HOSTILE}>`, bare: HOSTILE, n: 4.5, zip: "01234" });
    expect(sent.headers).toMatchObject({
      "x-note": HOSTILE,
      accept: "text/*",
      "content-type": "application/json",
      authorization: `Basic ${btoa("al:s3:cret")}`,
      "idempotency-key": expect.stringMatching(/^\w{32}$/),
    });
  });

  test("any text comes back out of a JSON, XML or form body", () => {
    const property = fc.property(
      fc.oneof(fc.constant(HOSTILE), fc.string(), fc.string({ unit: "grapheme" })),
      (value) => {
        const body = (...pieces) =>
          bodyOf(
            pieces.flatMap((piece, at) => (at ? [{ value }, piece] : [piece])),
            undefined,
          ).body;
        expect(JSON.parse(body('["\\"', '"]'))).toEqual([`"${value}`]);
        expect(new URLSearchParams(body("a=", "&b=1")).get("a")).toBe(value);
        const root = parseXml(body('<a b="', '">', "<![CDATA[", "]]></a>")).documentElement;
        expect([root.getAttribute("b"), root.textContent]).toEqual([value, value + value]);
      },
    );
    fc.assert(property, { seed: 4 });
  });

  test.each([
    `'a':'1', 'b':'V'`,
    `'a':'1' 'b':'V'`,
    `'a' : '1';\r\n'b' : 'V',`,
    `'a':1,'b':V`,
    `{"a": "1", "b": "V"}`,
    `'a'='1','b'='V'`,
    `a:'1', b:'V'`,
    "a=1&b=V",
    "a:1,b:V",
    "a: 1\r\nb: V",
  ])("%j is two pairs", (written) => {
    const [before, after] = written.split("V");
    expect(pairsOf("parameters", [before, { value: HOSTILE }, after])).toEqual([
      ["a", "1"],
      ["b", HOSTILE],
    ]);
  });

  test.each([
    [`'a':'it's'`, "it's"],
    [`'a':'{"b":"1", "c":"2"}'`, '{"b":"1", "c":"2"}'],
    [`a: "tag"`, '"tag"'],
    ["a: no-cache, max-age=0; b=1", "no-cache, max-age=0; b=1"],
    ["a: Mon, 01 Jan 2024 10:00:00 GMT", "Mon, 01 Jan 2024 10:00:00 GMT"],
    ["a:", ""],
  ])("%j is one pair", (written, value) => {
    expect(pairsOf("headers", [written])).toEqual([["a", value]]);
  });

  test("headers copied from another client ask for no compression and set no length", async () => {
    const headers = "'Accept-Encoding':'gzip', 'Content-Length':'99'";
    await run(rest("/", { http_method: "POST", headers, body: "{}" }));
    expect(requests.at(-1).headers["content-length"]).toBe("2");
    expect(requests.at(-1).headers).not.toHaveProperty("accept-encoding");
  });

  test("a body that is one tag goes as it is", async () => {
    await run(rest("/", { http_method: "PUT", body: x }), { x: '{"a":1}' });
    expect(requests.at(-1)).toMatchObject({
      method: "PUT",
      body: '{"a":1}',
      headers: { "content-type": "application/json" },
    });
  });

  test.each([
    [rest(text`/a/${x}/b`), "..", 'cannot take ".." in its path'],
    [rest(x), "@127.0.0.1", "in its host"],
    [rest("/", { headers: text`'A':'${x}'` }), "1\r\nB: 2", "the header a holds a line break"],
    [restClient({ endpoint_url: x }), "data:,a", "must be an address that begins http://"],
  ])("nothing is sent with the value $1, which would change the request", async (it, value, cause) => {
    const before = requests.length;
    expect((await run(it, { x: value })).error).toContain(cause);
    expect(requests).toHaveLength(before);
  });

  test("a reply that is too large or too late is an error", async () => {
    expect((await run(rest("/huge"))).error).toBe(
      `GET to ${url} failed: the reply is over the limit of 262144 bytes`,
    );
    const handlers = { late: onError("java.net.SocketTimeoutException") };
    expect((await run(rest("/silent", { read_timeout: "50ms" }, { handlers }))).exit).toBe("late");
  });

  test("the signal drops the request", async () => {
    const controller = new AbortController();
    const request = { url: new URL(`${url}/silent`), method: "GET", headers: new Map() };
    const outcome = send(request, { settings: {}, env: {}, signal: controller.signal }).catch(String);
    await once(server, "request");
    controller.abort();
    expect(await outcome).toContain("aborted");
  });

  test("certificates are checked unless that is switched off, and ours is shown", async () => {
    expect((await run(restClient({ endpoint_url: mutual.url }))).data.status_code).toBe("200");
    expect((await run(restClient({ endpoint_url: stranger.url }))).error).toMatch(/self.signed/);
    const trusting = restClient({ endpoint_url: stranger.url, ignore_certificate_validation: true });
    expect((await run(trusting)).data.status_code).toBe("200");
  });

  test("a proxy gets plain requests whole, and a tunnel for secure ones", async () => {
    const through = { use_proxy: true, proxy_host: "127.0.0.1", proxy_port: proxy.port };
    expect((await run(rest("/json", through))).data.response_body).toBe("by proxy");
    expect(proxy.requests.at(-1).url).toBe(`${url}/json`);
    const tunnels = [];
    proxy.server.on("connect", ({ url: target }, socket) => {
      tunnels.push(target);
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      socket.pipe(connect(mutual.port, "127.0.0.1")).pipe(socket);
    });
    expect((await run(restClient({ endpoint_url: mutual.url, ...through }))).data.response_body).toBe("ok");
    expect(tunnels).toEqual([`127.0.0.1:${mutual.port}`]);
  });

  test.each([
    [restClient({ endpoint_url: "bank/accounts" }), "setting endpoint_url must be an address"],
    [rest("/", { headers: "'A':" }), "setting headers must hold pairs"],
    [rest("/", { use_proxy: true, proxy_host: "p" }), "setting proxy_port is required"],
    [webService({ endpoint_url: url, element_data: "/a/b" }), "must be a name and an XPath"],
  ])("the build refuses a wrong setting, saying $1", (it, fault) => {
    expect(problemsOf(it)).toEqual([expect.stringContaining(fault)]);
  });
});

describe("Web Service", () => {
  const soap = (path, settings = {}) =>
    webService({
      endpoint_url: url + path,
      soap_action: "urn:Balance",
      request: text`<Balance><n>${x}</n></Balance>`,
      ...settings,
    });

  test("sends an envelope, and stores parts of the reply", async () => {
    const it = soap("/soap", {
      request_header: text`<Token id="${x}"/>`,
      element_data: ["amount=/BalanceResponse/Amount", "none = //Absent"],
      session_data: "owner=/b:BalanceResponse/Owner[.='Al']",
      store_response_xml: true,
    });
    const { exit, data, session } = await run(it, { x: HOSTILE });
    expect([exit, session.owner]).toEqual(["done", "Al"]);
    expect(data).toEqual({ amount: "12.50", none: "", response_xml: REPLIES["/soap"][1] });
    const { headers, body } = requests.at(-1);
    const [header, content] = parseXml(body).documentElement.childNodes;
    expect([header.firstChild.getAttribute("id"), content.textContent]).toEqual([HOSTILE, HOSTILE]);
    expect(headers).toMatchObject({ soapaction: '"urn:Balance"', "content-type": "text/xml; charset=utf-8" });
  });

  test.each([
    ["/fault", "1.1", { fault_code: "s:Client", fault_string: "No way" }, "text/xml"],
    ["/fault12", "1.2", { fault_code: "s:Sender", fault_string: "No" }, 'action="urn:Balance"'],
  ])("%s takes the fault exit", async (path, soap_version, data, type) => {
    expect(await run(soap(path, { soap_version }))).toMatchObject({ exit: "fault", data });
    expect(requests.at(-1).headers["content-type"]).toContain(type);
  });

  test.each([
    ["/fault", { fault_exit: false }, "the fault s:Client: No way"],
    ["/missing", {}, "status 404 and no SOAP result"],
    ["/entity", {}, "status 200 and no SOAP result"],
    ["/soap", { request: "<open>" }, "setting request or request_header is wrong"],
  ])("%s with %j is an error", async (path, settings, cause) => {
    expect((await run(soap(path, settings))).error).toContain(cause);
  });
});
