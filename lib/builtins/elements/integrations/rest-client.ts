import { createHash } from "node:crypto";
import { actionElement, asText, type SettingValues, setting } from "../../../api.ts";
import { faultOf } from "./failure.ts";
import { bodyOf, percentEncoded, urlOf } from "./http/escaping.ts";
import { pairsOf } from "./http/pairs.ts";
import type { Request } from "./http/send.ts";
import { connectionSettings, endpointUrl } from "./http/settings.ts";

const PAIRS = "written `'name':'value', 'other':'value'` or as lines of `name: value`";

/** Call Studio's Rest_Client files have other keys than its Web Service files. */
const withAliases = <Declared extends object>(declared: Declared, ...aliases: string[]): Declared => ({
  ...declared,
  aliases,
});

const inMilliseconds = (label: string, replaces: string) =>
  setting.integer({
    optional: true,
    min: 0,
    label,
    description: `Call Studio's form of \`${replaces}\`, in milliseconds. 0 leaves only the turn's own limit`,
  });

/** The longest that code may run, in the worker. */
const NO_LIMIT_MS = 120_000;

const limitOf = (milliseconds: number | undefined, otherwise: number): number =>
  milliseconds === 0 ? NO_LIMIT_MS : (milliseconds ?? otherwise);

const settings = {
  endpoint_url: withAliases(endpointUrl, "EndpointURL"),
  http_method: setting.choice(["GET", "POST", "PUT", "PATCH", "DELETE"], {
    default: "GET",
    aliases: ["HTTPMethod"],
    label: "HTTP Method",
    description: "The request's method",
  }),
  parameters: setting.template({
    optional: true,
    aliases: ["Parameters"],
    label: "Parameters",
    description: `Added to the query, ${PAIRS}`,
  }),
  headers: setting.template({ optional: true, label: "Headers", description: `Request headers, ${PAIRS}` }),
  body: setting.template({
    optional: true,
    aliases: ["Body"],
    label: "Body",
    description: "Sent unless the method is GET. Substituted values are escaped as JSON, XML or form fields",
  }),
  result_path: setting.text({
    optional: true,
    substitution: false,
    aliases: ["xpathexpression"],
    label: "XPath / JSONPath",
    description: "Picks `result` from a successful reply: a JSONPath if it begins with `$`, or else an XPath",
  }),
  ...connectionSettings,
  ignore_certificate_validation: withAliases(
    connectionSettings.ignore_certificate_validation,
    "ignoreCertificateValidation",
  ),
  requires_http_authentication: withAliases(
    connectionSettings.requires_http_authentication,
    "requireHttpAuthentication",
  ),
  username: withAliases(connectionSettings.username, "userName", "UserName", "Username"),
  password: withAliases(connectionSettings.password, "Password"),
  use_proxy: withAliases(connectionSettings.use_proxy, "useProxy"),
  proxy_host: withAliases(connectionSettings.proxy_host, "proxyHost", "ProxyHost"),
  proxy_port: withAliases(connectionSettings.proxy_port, "proxyPort", "ProxyPort"),
  connectTimeout: inMilliseconds("Connect Timeout (ms)", "connect_timeout"),
  readTimeout: inMilliseconds("Read Timeout (ms)", "read_timeout"),
};

function requestOf(given: SettingValues<typeof settings>): Request {
  const url = urlOf(given.endpoint_url);
  const added = pairsOf("parameters", given.parameters).map((pair) => pair.map(percentEncoded).join("="));
  url.search = [url.search.slice(1), ...added].filter(Boolean).join("&");
  const headers = new Map(
    pairsOf("headers", given.headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  // The client works out the length, and cannot unpack a compressed reply.
  for (const name of ["content-length", "accept-encoding"]) headers.delete(name);
  const content =
    given.http_method !== "GET" && given.body ? bodyOf(given.body, headers.get("content-type")) : undefined;
  if (content) headers.set("content-type", content.type);
  return { url, method: given.http_method, headers, body: content?.body };
}

async function selectResult(reply: string, path: string): Promise<string> {
  if (path.startsWith("$")) return asText((await import("./json-path.ts")).selectJson(reply, path));
  const { parseXml, xmlSelector } = await import("./xml.ts");
  return (await xmlSelector())(parseXml(reply), path);
}

export const restClient = actionElement({
  name: "Rest_Client",
  javaClass: "com.audium.server.action.rest.client.RestClientAction",
  label: "REST Client",
  folder: "Integration",
  description: "Makes one HTTP request. A reply of any status leads to `done`; getting none is an error.",
  backend: true,
  settings,
  data: {
    status_code: "The reply's HTTP status",
    response_body: "The reply's text. Not logged",
    result: "What `result_path` picked; empty if it matched nothing or the status is not 2xx. Not logged",
  },
  validate: (given) => faultOf(() => requestOf(given)),
  async run(context) {
    const { call, settings: given, key } = context;
    const request = requestOf(given);
    if (/^(?:POST|PATCH)$/.test(request.method) && !request.headers.has("idempotency-key"))
      request.headers.set("idempotency-key", createHash("sha256").update(key).digest("hex").slice(0, 32));
    const { send } = await import("./http/send.ts");
    const timeouts = {
      connect_timeout: limitOf(given.connectTimeout, given.connect_timeout),
      read_timeout: limitOf(given.readTimeout, given.read_timeout),
    };
    const { status, text } = await send(request, { ...context, settings: { ...given, ...timeouts } });
    call.setData("status_code", status);
    call.setData("response_body", text, { log: false });
    if (given.result_path === undefined) return;
    const result = status < 300 && text !== "" ? await selectResult(text, given.result_path) : "";
    call.setData("result", result, { log: false });
  },
});
