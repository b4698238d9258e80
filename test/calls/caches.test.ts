// An instance reuses pages and settings between calls. None of that may show.
import { expect, onTestFinished, test, vi } from "vitest";
import { RecentResults } from "../../lib/core/flow/recent.ts";
import {
  actionElement,
  application,
  callStart,
  flow,
  gatewayAdapter,
  hangUp,
  setting,
  term,
  text,
  toApplication,
} from "../../lib/index.ts";
import { always, ask, serve } from "../support/server.ts";

const greeting = flow({ ask: ask(text`Hello ${term.session("name")}`) }).wire("ask", { ask: always(hangUp) });
const firstPage = async ({ address }, name = "") => (await fetch(`${address}&name=${name}`)).text();

test("each caller gets their own words and their own token", async () => {
  const server = await serve({ greeting });
  const pages = [];
  for (const name of ["Ada", "Bob", "Ada"]) pages.push(await firstPage(server, name));
  expect(pages.map((page) => /Hello (\w+)/.exec(page)[1])).toEqual(["Ada", "Bob", "Ada"]);
  expect(new Set(pages.map((page) => /call=([\w-]+)/.exec(page)[1])).size).toBe(3);
});

test("a user's adapter is asked for every page", async () => {
  let count = 0;
  const counting = gatewayAdapter({
    name: "counting",
    finish: (document) => ({ ...document, attributes: { ...document.attributes, "xml:base": `${++count}` } }),
  });
  const server = await serve({
    greeting: application(greeting, { gateway: "counting", components: [counting] }),
  });
  await firstPage(server);
  expect(await firstPage(server)).toContain('xml:base="2"');
});

test("a component that changes its settings changes them for no other call", async () => {
  const seen = [];
  const spoil = actionElement({
    name: "Spoil",
    settings: { names: setting.text({ repeatable: true }), count: setting.integer() },
    run({ settings }) {
      settings.names.push("spoilt");
      seen.push([settings.count++, ...settings.names]);
    },
  });
  const server = await serve({
    app: flow({ spoil: spoil({ names: ["a"], count: 1 }) }).wire("spoil", { spoil: hangUp }),
  });
  for (let calls = 0; calls < 3; calls++) await server.call();
  expect(seen).toEqual(Array(3).fill([1, "a"]));
});

test("a page that may hold a secret is not kept, not even by the visit that transferred to it", async () => {
  const kept = vi.spyOn(RecentResults.prototype, "get");
  onTestFinished(() => kept.mockRestore());
  const onCallStart = callStart(({ call }) => {
    call.session.set("name", "91827364");
    call.keepSecret("91827364");
  });
  const server = await serve({
    front: flow({ ask: ask("Ready?") }).wire("ask", { ask: always(toApplication("back")) }),
    back: application(greeting, { onCallStart }),
  });
  expect((await server.call(["dtmf:1"])).said).toEqual(["Ready?", "Hello 91827364"]);
  const keys = kept.mock.calls.map(([key]) => key).join();
  expect(keys).toContain("Ready?");
  expect(keys).not.toContain("91827364");
});

test("the result that has gone unused longest is the one forgotten", () => {
  const recent = new RecentResults(2);
  const made = [];
  for (const key of "abacab") recent.get(key, () => made.push(key));
  expect(made.join("")).toBe("abcb");
});
