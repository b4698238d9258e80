import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { dev, folderWith, offhook } from "../support/cli.ts";

test("the operator's commands reach a running dev through the Lambda client, and outlast a restart", async () => {
  const data = folderWith();
  const run = (...args) => offhook([...args, "--data", data]);
  expect(run("status")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no offhook dev is running"),
  });
  const first = await dev("--data", data, "--port", "0");
  await fetch(`${first.url}?application=bank`);
  expect(run("limit", "bank", "5").stdout).toMatch(/^bank: running, calls 1, cap 5, version /);
  expect(JSON.parse(run("suspend", "bank", "--json").stdout).apps).toMatchObject([
    { name: "bank", state: "suspended" },
  ]);
  expect(run("suspend", "bonk")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no application "bonk"; there are bank'),
  });
  expect(run("close", "pharmacy").stdout).toMatch(/^pharmacy: running, calls 0, closed today: hours, /);
  expect(run("reopen", "pharmacy", "hours").stdout).toMatch(/^pharmacy: running, calls 0, version /);
  const { endpoint } = JSON.parse(readFileSync(join(data, "admin.json"), "utf8"));
  expect((await fetch(endpoint, { method: "POST", body: '{"command":"resume"}' })).status).toBe(403);
  await first.stop("SIGKILL");

  const { url } = await dev("--data", data, "--port", "0");
  expect((await placeCall(`${url}?application=bank`)).heard[0].text).toMatch(/closed for maintenance/);
  expect(run("resume", "bank").stdout).toMatch(/^bank: running/);
  expect(run("forget", "--app", "bank", "--user", "1").stdout).toMatch(/^Deleted user 1/);
  expect(run("release", "bank").stdout).toMatch(/^bank: released/);
}, 180_000);

test.each([
  ["release"],
  ["limit", "bank", "many"],
  ["forget", "--user", "1"],
  ["status", "--region", "eu-west-1"],
])("%s with the wrong arguments is wrong usage", (...args) => expect(offhook(args).status).toBe(2));

test("elements lists the built-in ones and an application's own, from their metadata", () => {
  const { elements } = JSON.parse(offhook(["elements", "apps/bank", "--json"]).stdout);
  const named = (name) => elements.find((element) => element.name === name);
  expect(named("Digits").settings).toContainEqual(
    expect.objectContaining({ name: "min_digit", type: "integer", min: 1, required: true }),
  );
  expect(named("Digits").audioGroups).toContainEqual(
    expect.objectContaining({ name: "nomatch_audio_group", counted: true }),
  );
  expect(named("Database")).toMatchObject({ kind: "action", layer: "built-in", exported: "database" });
  expect(elements.filter(({ layer }) => layer !== "built-in")).toMatchObject([
    { name: "Block Card", exits: [{ name: "done" }] },
  ]);
});

test("elements --markdown gives an application's own element a section", () => {
  expect(offhook(["elements", "apps/bank", "--markdown"]).stdout).toMatch(
    /^## Block Card\n[^#]*Its exit is `done`\.$/m,
  );
});

test("dev killed after every page goes unnoticed by the caller, and loses no log line", async () => {
  const data = folderWith();
  let server = await dev("--data", data, "--port", "0");
  const { returned } = await placeCall(`${server.url}?application=bank`, {
    inputs: ["dtmf:4", "dtmf:20500", "dtmf:2"].map(parseStep),
    async fetch(url, { signal: _, ...request }) {
      const page = await (await fetch(server.url + new URL(url).search, request)).text();
      if (page.includes("<return")) return new Response(page);
      await server.stop("SIGKILL");
      server = await dev("--data", data, "--port", "0");
      return new Response(page);
    },
  });
  await server.stop("SIGTERM");
  expect(returned).toEqual({ caller_input: "done" });
  const log = readFileSync(globSync(join(data, "logs/bank/ActivityLog/*"))[0], "utf8");
  const entered = new Set([...log.matchAll(/,(\w+),enter,/g)].map(([, element]) => element));
  expect([...entered].join(" ")).toBe("start greet menu askZip findBranch sayBranch more goodbye finished");
}, 180_000);
