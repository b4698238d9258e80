// What release 4e520e2 left in its table and its queue, taken up by today's code. record.ts made the fixture.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { expect, test } from "vitest";
import { clientOptions } from "../../../../lib/aws/host/settings.ts";
import { userDatabase } from "../../../../lib/aws/store/users.ts";
import * as offhook from "../../../../lib/index.ts";
import { serve } from "../../../support/server.ts";
import { itemsOf, restore } from "../../../support/table.ts";
import { applicationsOn } from "./applications.ts";

const stored = JSON.parse(gunzipSync(readFileSync(new URL("4e520e2.json.gz", import.meta.url))).toString());

test("the last release's calls finish, from every stage, and its messages, users and traces open", async () => {
  const ran = {};
  const server = await serve(
    applicationsOn(offhook, (ani, what) => {
      ran[ani] = [...(ran[ani] ?? []), what];
    }),
  );
  server.clock.ahead = stored.at + 5000 - Date.now();
  await restore(server, stored.items);

  const users = userDatabase(server.host.table, "people", "shop", server.host.now);
  expect([await users.checkPin(1, "1234"), await users.calls({ ani: "finished" })]).toMatchObject([
    true,
    [{ uid: 1 }],
  ]);
  const eventsOf = async (ani, application = "shop") => {
    const [{ sessionId }] = await server.admin("traces", { ani });
    return (await server.admin("trace", { sessionId })).find((trace) => trace.application === application)
      .events;
  };
  expect((await eventsOf("finished")).at(-1)).toMatchObject({ type: "end", how: "disconnect" });

  const sqs = new SQSClient(clientOptions(server.env, "SQS"));
  for (const [index, { body, group }] of stored.messages.entries()) {
    const message = { MessageBody: body, MessageGroupId: group, MessageDeduplicationId: String(index) };
    await sqs.send(new SendMessageCommand({ QueueUrl: server.env.OFFHOOK_QUEUE_URL, ...message }));
  }
  sqs.destroy();
  await server.settle();

  /** The phone plays the pages that the release gave it, and then goes on against today's server. */
  async function resume(ani, steps) {
    const pages = [...stored.calls[ani].pages];
    const carryingOn = async (address, init) =>
      pages.length > 0 ? new Response(pages.shift()) : fetch(address, init);
    return (await server.call(steps, { ani, fetch: carryingOn })).said;
  }
  const paying = ["inSubdialog", "atQuestion", "resultStored", "workerDied", "workQueued"];
  for (const ani of paying)
    expect((await resume(ani, ["dtmf:1234", "dtmf:25"])).at(-1), ani).toBe("Ada: high R25");

  // The slot that the release gave out still counts, until its call ends.
  expect(await (await fetch(`${server.url}?application=desk&_ani=gaveUp`)).text()).toContain("music.wav");
  expect(await resume("holdsSlot", ["dtmf:1"])).toEqual(["Yes?"]);
  expect(await resume("waitsForSlot", ["dtmf:1"])).toEqual(["music.wav", "Yes?"]);

  server.clock.ahead += 3_600_000;
  await server.sweep().then(server.settle);
  const paid = ["pay", "end disconnect gold"];
  expect(ran).toEqual({
    inSubdialog: paid,
    atQuestion: paid,
    resultStored: ["end disconnect gold"],
    workerDied: paid,
    workQueued: paid,
    hungUp: ["end hangup gold"],
    silent: ["end app_session_complete gold"],
    holdsSlot: ["end disconnect undefined"],
    waitsForSlot: ["end disconnect undefined"],
    gaveUp: ["end app_session_complete undefined"],
  });
  for (const ani of [...paying, "hungUp", "silent"]) {
    const events = await eventsOf(ani);
    expect(
      events.map(({ number }) => number),
      ani,
    ).toEqual(events.map((_, index) => index + 1));
    expect(events.at(-1).type).toBe("end");
  }
  const left = (await itemsOf(server)).filter(
    ({ pk, state, effects }) => state || effects || pk.S.startsWith("slots#"),
  );
  expect([left, server.reports]).toEqual([[], []]);
});
