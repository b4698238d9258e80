import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../support/cli.ts";
import { type Dev, developing } from "./dev.ts";

let dev: Dev;
beforeAll(async () => {
  dev = await developing();
  await dev.call("shop", ["dtmf:1", "dtmf:8642", "dtmf:1", "dtmf:5"], { ani: "2025550101" });
  await dev.call("shop", ["say:what", "silence", "dtmf:1", "dtmf:12", "hangup"], { ani: "2025550102" });
  await dev.call("shop", ["dtmf:2"], { ani: "2025550103", parameters: { name: "\x1b[2JAda" } });
});
afterAll(() => dev.stop());

describe("the guard", () => {
  const statusOf = (path, headers, method = "GET") =>
    new Promise((done, failed) =>
      request(dev.origin + path, { method, headers }, (response) => done(response.resume().statusCode))
        .on("error", failed)
        .end(),
    );

  test.each([
    { host: "shop.example" },
    { host: "127.0.0.1.shop.example" },
    { origin: "http://shop.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])("refuses %j, though a gateway's call is answered", async (headers) => {
    for (const path of ["/", "/console.js", "/api/calls?app=shop"])
      expect(await statusOf(path, headers)).toBe(403);
    expect(await statusOf("/CVP/Server?probe=true", headers)).toBe(200);
  });

  test("takes its own page, by a tunnel's port too, and no form", async () => {
    const own = { host: "localhost:9", origin: "http://localhost:9", "sec-fetch-site": "same-origin" };
    expect(await statusOf("/api/overview", own)).toBe(200);
    expect(await statusOf("/api/phone", { "content-type": "text/plain" }, "POST")).toBe(403);
    expect(await statusOf("/elsewhere", {})).toBe(404);
    expect((await fetch(dev.origin)).headers.get("content-security-policy")).toMatch(/^default-src 'none'/);
  });
});

test("calls are found by number, outcome, age and id", async () => {
  const numbers = async (query) =>
    (await dev.api(`calls?app=shop&${query}`)).map(({ ani }) => ani.at(-1)).join("");
  const [newest] = await dev.api("calls?app=shop");
  expect(await numbers("")).toBe("321");
  expect(await numbers("ani=2025550102")).toBe("2");
  expect(await numbers("outcome=error")).toBe("3");
  expect(await numbers(`before=${newest.startedAt}`)).toBe("21");
  const [{ stops }] = await dev.api(`call?id=${newest.sessionId}`);
  expect(stops.at(-1)).toMatchObject({ element: "/crash" });
  expect(stops.at(-1).entries.map(({ kind }) => kind)).toEqual(["error", "request"]);
});

describe("traffic", () => {
  const logged = () => {
    const folder = join(dev.dataDir, "logs/shop");
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.includes("activity_log"));
    return files.map((name) => readFileSync(join(folder, name), "utf8")).join("");
  };
  const count = (text) => dev.api("traffic?app=shop&file=day.txt", Buffer.from(text));

  test("is the same from traces as from the activity log", async () => {
    const traffic = await dev.api("traffic?app=shop");
    expect(traffic).toMatchObject({ calls: 3, notes: [] });
    expect(traffic.elements).toMatchObject({
      "/ask": { visits: 4, noMatches: 1, noInputs: 1, hangUps: 0, errors: 0, exits: { done: 4 } },
      "pay/ask": { visits: 2, noMatches: 1, hangUps: 1, exits: { done: 1 } },
      "/pay": { visits: 2, hangUps: 0, exits: { next: 1 } },
      "/crash": { visits: 1, errors: 1 },
    });
    expect(await count(logged())).toEqual(traffic);
  });

  test("says what it left out of a log, and refuses a file that is none", async () => {
    const renamed = (name) => logged().replaceAll(".shop,", `.${name},`);
    expect((await count(logged() + renamed("attic"))).notes).toEqual(["Calls to attic are left out."]);
    expect(await count(renamed("attic"))).toMatchObject({
      calls: 3,
      notes: [expect.stringContaining("attic")],
    });
    expect((await count(logged().replaceAll(",route,", ",gone,"))).notes[0]).toMatch(
      /lacks 1 element .*: gone/,
    );
    await expect(count(renamed("attic") + renamed("cellar"))).rejects.toThrow(
      "day.txt holds no call to shop",
    );
    await expect(count("Dear diary\n")).rejects.toThrow("day.txt is not an activity log");
  });
});

test("trace lists calls and shows one through the Lambda client, without secrets or control characters", async () => {
  const trace = (...args) =>
    promisify(execFile)(process.execPath, [
      join(root, "lib/cli/main.ts"),
      "trace",
      ...args,
      "--data",
      dev.dataDir,
    ]);
  const { calls } = JSON.parse((await trace("--app", "shop", "--json")).stdout);
  const [failed, paid, missing, misused] = await Promise.all([
    trace(calls[0].sessionId),
    trace(calls[2].sessionId, "--pages"),
    trace("0.0.0.0.1.2.shop").catch((failure) => failure),
    trace().catch((failure) => failure),
  ]);
  expect(failed.stdout).toMatch(
    /from 2025550103 .* disconnect, error\n.*route -> crash\n.*no stock for +\[2JAda/s,
  );
  expect(failed.stdout).not.toMatch(/<vxml/);
  expect(paid.stdout).toMatch(/utterance: \*{5}.*<vxml/s);
  expect(paid.stdout.replace(calls[2].sessionId, "")).not.toContain("8642");
  expect(missing).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no trace of the call 0.0.0.0.1.2.shop"),
  });
  expect(misused.code).toBe(2);
});
