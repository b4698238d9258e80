// One stack for all the calls of a test file. Each call gets an application of its own, around one element.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import { builtInAdapters } from "../../../lib/core/vxml/adapters/index.ts";
import { application, flow, hangUp, logger, play, say, term } from "../../../lib/index.ts";
import { parseStep, placeCall } from "../../../lib/phone/index.ts";
import { children, ownText } from "../../../lib/phone/xml.ts";
import { startStack } from "../../../lib/tools/stack/index.ts";
import { catalogOf, compile } from "../../support/server.ts";

export const ADAPTERS = builtInAdapters.map(({ name, speech }) => ({ gateway: name, speech }));

/** After each exit the caller hears `<exit>=<data>`. With `again`, the element then runs anew. */
export function around(node, { again = false, data = "value", ...options } = {}) {
  const after = (make) => Object.fromEntries(node.exits.map(make));
  const wired = flow({
    Ask: node,
    ...after((exit) => [exit, play(say`${exit}=${term.element("Ask", data)}`)]),
  }).wire("Ask", {
    Ask: after((exit) => [exit, exit]),
    ...after((exit) => [exit, { done: again ? "Ask" : hangUp }]),
  });
  return application(wired, options);
}

export const scriptsOf = (tag) => [
  ...(tag.name === "script" ? [ownText(tag)] : []),
  ...[tag.attributes.expr, tag.attributes.cond].filter(Boolean).map((expression) => `(${expression})`),
  ...children(tag).flatMap(scriptsOf),
];

export const problemsOf = (node) => compile("test", around(node)).problems.map(({ message }) => message);

export function sharedLine(env = async () => ({})) {
  const catalogs = new Map();
  const events = new Map();
  const folder = mkdtempSync(join(tmpdir(), "offhook-recordings-"));
  const collector = logger({
    initialize: () => ({
      log(batch, call) {
        const { log, errors } = events.get(call.application);
        log.push(...activityLines(batch, call, {}).map((line) => line.split(",").slice(2).join(",")));
        errors.push(...batch.filter(({ type }) => type.endsWith("Error")).map(({ message }) => message));
      },
    }),
  });
  let stack: Awaited<ReturnType<typeof startStack>>;

  beforeAll(async () => {
    stack = await startStack({
      inMemory: true,
      catalog: { load: (name) => catalogs.get(name).load(name) },
      loggers: [{ name: "Collector", logger: collector }],
      env: { OFFHOOK_RECORDINGS_DIR: join(folder, "recordings"), ...(await env()) },
      sweepEveryMs: 0,
    });
  });
  afterAll(async () => {
    await stack.stop();
    rmSync(folder, { recursive: true });
  });

  /** `forge` replaces fields of every answer, as a faulty browser might. */
  async function call(node, steps, { forge = {}, files = {}, phone = {}, ...options } = {}) {
    const name = `app${catalogs.size}`;
    const seen = { log: [], errors: [], pages: [] };
    catalogs.set(name, catalogOf({ [name]: around(node, options) }));
    events.set(name, seen);
    const result = await placeCall(`${stack.url}?application=${name}`, {
      inputs: steps.map(parseStep),
      dialect: /^cisco.(?:ios|dtmf)/.test(options.gateway) ? "cisco-ios" : "standard",
      async fetch(url, request) {
        const file = files[new URL(url).pathname];
        if (file) return new Response(file);
        for (const [field, value] of Object.entries(forge)) request.body?.set(field, value);
        const response = await fetch(url, request);
        seen.pages.push(await response.clone().text());
        return response;
      },
      ...phone,
    });
    await stack.settle();
    const said = result.heard.map(({ text, src }) => text ?? src);
    const data = seen.log.map((line) => /^Ask,data,(.*?),(.*)$/s.exec(line)?.slice(1)).filter(Boolean);
    return {
      ...result,
      ...seen,
      said,
      exits: said.filter((text) => /^\w+=/.test(text)),
      data: Object.fromEntries(data),
    };
  }
  return { call, folder };
}
