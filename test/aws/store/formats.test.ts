import { expect, test } from "vitest";
import { workerHandler } from "../../../lib/aws/index.ts";
import { numberedSlots } from "../../../lib/aws/store/numbered-slots.ts";
import { userDatabase } from "../../../lib/aws/store/users.ts";
import { lambdaContext } from "../../../lib/tools/stack/definition.ts";
import { nextAddress, post, serve } from "../../support/server.ts";
import { restore } from "../../support/table.ts";
import { branch } from "./branch.ts";
import stored from "./format-1.json" with { type: "json" };
import operations from "./format-1-operations.json" with { type: "json" };
import { line } from "./line.ts";

test("a call, its page, its flow and application data stored in format 1 open whole", async () => {
  const server = await serve({ line: line("Changed") });
  await restore(server, stored.items);
  const repeated = await post(server.url + stored.answered, { value: "11" });
  expect(repeated).toContain("Second?");
  expect(await post(nextAddress(repeated, server.url), { value: "22" })).toContain("Kept 1: 11 22");
  expect((await server.call(["dtmf:3", "dtmf:4"])).said.at(-1)).toBe("Changed 2: 3 4");
  expect(server.log).toContain(",start,parameter,callid=A1");
});

test("users, history, traces, versions, controls, slots, results and messages stored in format 1 open whole", async () => {
  const server = await serve({ branch: branch("worked out again") });
  server.clock.ahead = operations.at - Date.now();
  await restore(server, operations.items);
  const users = userDatabase(server.host.table, "people", "branch", server.host.now);
  expect(await users.find({ phone: "555" })).toMatchObject([{ uid: 1, name: "kept" }]);
  expect(await users.checkPin(1, "1234")).toBe(true);
  expect((await users.add()).uid).toBe(2);
  for (const search of [{}, { uid: 1 }, { ani: "555" }])
    expect(await users.calls(search)).toMatchObject([{ flags: ["seen"] }]);
  const [{ sessionId }] = await server.admin("traces", { application: "branch" });
  expect((await server.admin("trace", { sessionId }))[0].events.at(-1)).toMatchObject({
    type: "end",
    how: "hangup",
  });
  expect(await server.admin("status", {})).toMatchObject([{ calls: 1, maxCalls: 1 }]);
  expect((await server.host.versions.of("branch")).versions).toMatchObject([{ status: "running" }]);
  expect(await numberedSlots(server.host.table, "branch")).toHaveLength(1);

  const Records = Object.entries(operations.messages).map(([messageId, body]) => ({
    messageId,
    body,
    attributes: {},
  }));
  expect(Object.keys(operations.messages).sort()).toEqual(["admin", "end", "events", "hooks", "work"]);
  expect(await workerHandler(server.host)({ Records }, lambdaContext("worker"))).toEqual({
    batchItemFailures: [],
  });
  expect(server.log.at(-1)).toBe("lookUp,enter,");
  expect(await post(server.url + operations.holding, {})).toContain("kept: kept");
});
