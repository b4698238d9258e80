// Each failure, under each adapter, as the page that ICM has a gateway run would meet it.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { builtInAdapters } from "../../lib/core/vxml/adapters/index.ts";
import {
  action,
  application,
  callEnd,
  cvpSubdialogReturn,
  flow,
  gatewayAdapter,
  hangUp,
  hotevent,
  play,
  say,
  subdialogInvoke,
  toApplication,
} from "../../lib/index.ts";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { startStack } from "../../lib/tools/stack/index.ts";
import { always, ask, catalogOf } from "../support/server.ts";

const ERROR_MESSAGE = "Sorry. There has been an error.";
const acme = gatewayAdapter({
  name: "acme",
  finish: (document) => ({ ...document, attributes: { ...document.attributes, "xml:base": "Server" } }),
});
const ADAPTERS = [...builtInAdapters, acme];

const crash = action(() => Promise.reject(new Error("boom")));
const back = cvpSubdialogReturn({ caller_input: "done" });
const routed = flow({ pin: ask("PIN?"), back }).wire("pin", { pin: always("back") });
const crashing = flow({ pin: ask("PIN?"), crash, back }).wire("pin", {
  pin: always("crash"),
  crash: { done: "back" },
});
const plain = flow({ crash }).wire("crash", { crash: { done: hangUp } });
const ends = [];
const onCallEnd = callEnd(({ call }) => ends.push(`${call.application} ${call.ending.result}`));
const FLOWS = { routed, crashing, closed: routed, full: routed };

const apps = {
  ...Object.fromEntries(
    ADAPTERS.flatMap(({ name: gateway }) =>
      Object.entries(FLOWS).map(([name, wired]) => [
        `${name}-${gateway}`,
        application(wired, { gateway, components: [acme] }),
      ]),
    ),
  ),
  plain: application(plain, { onCallEnd }),
  marked: application(plain, { subdialog: true }),
  front: application(flow({ hi: play(say("Hi")) }).wire("hi", { hi: { done: toApplication("plain") } }), {
    subdialog: true,
  }),
  invoker: application(
    flow({
      invoke: subdialogInvoke(
        { destination: "plain" },
        { handlers: { failed: { on: "event", names: ["error.application"] } } },
      ),
      agent: ask("Which agent?"),
    }).wire("invoke", { invoke: { done: hangUp, failed: "agent" }, agent: always(hangUp) }),
    { onCallEnd },
  ),
  watchful: flow({ pin: ask("PIN?"), back }).wire(
    "pin",
    { pin: always("back") },
    {
      hotevents: {
        lost: { on: hotevent("error.badfetch"), to: "back" },
      },
    },
  ),
};

let stack: Awaited<ReturnType<typeof startStack>>;
let storeless: Awaited<ReturnType<typeof serveHandler>>;

beforeAll(async () => {
  const options = { catalog: catalogOf(apps), report: () => {}, loggers: [] };
  stack = await startStack({ ...options, sweepEveryMs: 0 });
  // The voice door answers 404 to the SDK, which is as good as no store.
  const env = { ...stack.env, AWS_ENDPOINT_URL_DYNAMODB: new URL(stack.url).origin };
  storeless = await serveHandler(
    voiceHandler(createHost({ ...options, env, clients: { maxAttempts: 1 } })),
    0,
  );
});
afterAll(() => Promise.all([storeless.close(), stack.stop()]));

const icmPage = (name) => `<vxml xmlns="http://www.w3.org/2001/vxml" version="2.0"><form>
  <subdialog name="run" src="/CVP/en-us/../Server?application=${name}">
    <filled>success <value expr="run.caller_input"/></filled>
    <error>failure <value expr="_event"/><exit/></error>
  </subdialog></form></vxml>`;

/** @param route gives the server that the nth request reaches, or nothing if none does. */
async function underIcm(name, { steps = ["dtmf:1"], route = (_n) => stack, ...options } = {}) {
  const pages = [];
  const result = await placeCall("http://127.0.0.1/icm", {
    inputs: Array.isArray(steps) ? steps.map(parseStep) : steps,
    standalone: true,
    dialect: name.includes("cisco-ios") ? "cisco-ios" : "standard",
    async fetch(address, init) {
      if (address.endsWith("/icm")) return new Response(icmPage(name));
      const server = route(pages.length);
      const response = server
        ? await fetch(server.url + new URL(address).search, init)
        : new Response("", { status: 502 });
      pages.push(await response.clone().text());
      return response;
    },
    ...options,
  });
  return { ...result, pages, said: result.heard.map(({ text }) => text) };
}

describe.each(ADAPTERS)("under $name, ICM's page", ({ name: gateway, version }) => {
  const said = async (name, options?) => {
    const { pages, said } = await underIcm(`${name}-${gateway}`, options);
    for (const page of pages.filter(Boolean)) {
      expect(page).toContain(`/vxml" version="${version}"`);
      expect(page.includes("xml:base")).toBe(gateway === "acme");
    }
    return said;
  };

  test("takes its success branch after a return, and nothing after a hang-up", async () => {
    expect(await said("routed")).toEqual(["PIN?", "success done"]);
    expect(await said("routed", { steps: [] })).toEqual(["PIN?"]);
  });

  test("takes its failure branch on an application error", async () => {
    expect(await said("crashing")).toEqual(["PIN?", ERROR_MESSAGE, "failure error.application"]);
  });

  test("takes its failure branch for a suspended application", async () => {
    await stack.admin("suspend", { application: `closed-${gateway}` });
    expect(await said("closed")).toEqual([
      expect.stringContaining("maintenance"),
      "failure error.noresource.suspended",
    ]);
  });

  test("takes its failure branch for an unknown application", async () => {
    expect((await underIcm(`nope-${gateway}`)).said).toEqual(["failure error.noresource.application"]);
  });

  test("takes its failure branch when the cap is full", async () => {
    await stack.admin("limit", { application: `full-${gateway}`, maxCalls: 1 });
    await fetch(`${stack.url}?application=full-${gateway}`);
    expect(await said("full")).toEqual(["failure error.noresource.server"]);
  });

  test("takes its failure branch when the store is dead at the start, or dies later", async () => {
    expect(await said("routed", { route: () => storeless })).toEqual(["failure error.noresource.server"]);
    expect(await said("routed", { route: (n) => (n === 0 ? stack : storeless) })).toEqual([
      "PIN?",
      "failure error.noresource.server",
    ]);
  });

  test("takes its failure branch when the server stops answering", async () => {
    expect(await said("routed", { route: (n) => n === 0 && stack })).toEqual([
      "PIN?",
      ERROR_MESSAGE,
      "failure error.noresource.server",
    ]);
  });
});

test("a page that gave up is answered with an error event, however often it asks", async () => {
  const twice = async (address, init) => {
    if (address.endsWith("/icm")) return new Response(icmPage("routed-cvp"));
    const url = stack.url + new URL(address).search;
    if (!init.body) return fetch(url, init);
    if (init.body.get("audium_action") !== "abandon") return new Response("", { status: 502 });
    const [first, second] = [await (await fetch(url, init)).text(), await (await fetch(url, init)).text()];
    expect(second).toBe(first);
    return new Response(second);
  };
  const { said } = await underIcm("routed-cvp", { fetch: twice });
  expect(said).toEqual(["PIN?", ERROR_MESSAGE, "failure error.application"]);
});

test("a hotevent for failed fetches does not keep a caller from ICM when the server is gone", async () => {
  const { said } = await underIcm("watchful", { route: (n) => n === 0 && stack });
  expect(said.at(-1)).toBe("failure error.noresource.server");
});

test("a hang-up that meets a dead store returns nothing", async () => {
  const { pages } = await underIcm("routed-cvp", { steps: [], route: (n) => (n === 0 ? stack : storeless) });
  expect(pages.at(-1)).toMatch(/<block><exit\/>/);
});

test("an application is a subdialog by its setting, or by a transfer from one; any other hangs up", async () => {
  expect((await underIcm("marked")).said).toEqual([ERROR_MESSAGE, "failure error.application"]);
  expect((await underIcm("front")).said).toEqual(["Hi", ERROR_MESSAGE, "failure error.application"]);
  expect(await underIcm("plain")).toMatchObject({ said: [ERROR_MESSAGE], ended: "disconnect" });
});

test.each([
  ["marked", ERROR_MESSAGE],
  ["nope", expect.stringContaining("cannot take your call")],
])("where nothing called %s, the caller hears why and is disconnected", async (name, message) => {
  const call = await placeCall(`${stack.url}?application=${name}`, { standalone: true });
  expect(call).toEqual({ heard: [{ text: message }], ended: "disconnect", requests: 1 });
});

test("an application whose invoked one fails keeps the caller", async () => {
  await stack.settle();
  ends.length = 0;
  const steps = async () => {
    await stack.settle();
    expect(ends).toEqual(["plain error"]);
    return parseStep("dtmf:1");
  };
  expect((await underIcm("invoker", { steps })).said).toEqual(["Which agent?"]);
  await stack.settle();
  expect(ends).toEqual(["plain error", "invoker normal"]);
});
