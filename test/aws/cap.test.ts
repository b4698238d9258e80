import { afterAll, expect, test } from "vitest";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { idOf } from "../../lib/aws/store/calls.ts";
import { flow, hangUp } from "../../lib/index.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { diceFor } from "../faults/dice.ts";
import { FRONT_DOORS } from "../faults/events.ts";
import { connectionReset, errorReply, wire } from "../faults/wire.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";

const services = await startServices(undefined);
afterAll(() => services.stop());

const hostBehind = (carry, options = { env: services.env }) =>
  createHost({
    ...options,
    clients: { requestHandler: wire({ functionName: () => "voice", refused: expect.unreachable, carry }) },
  });

const idsOf = (count, name) => Array.from({ length: count }, (_, index) => idOf(`${name}${index}`));
const desk = flow({ wish: ask("Yes?") }).wire("wish", { wish: always(hangUp) });

test.each([1, 2, 3])(
  "the count stays exact through races, crashes and repeated writes (seed %i)",
  async (seed) => {
    const [dice, application, late] = [diceFor(seed, 0), `seed${seed}`, []];
    let thrown = 0;
    const { slots } = hostBehind(async ({ writes, send }) => {
      if (dice.chance(0.2, thrown++)) await late.shift()?.();
      const fault =
        writes && dice.pick(["reply lost", "late", "dies before", "dies after", "", "", "", ""], thrown++);
      if (fault === "late") late.push(send);
      const reply = fault === "late" || fault === "dies before" ? undefined : await send();
      if (fault === "late" || fault === "reply lost") throw connectionReset();
      return fault ? errorReply(400, "ValidationException") : reply;
    });
    const sound = hostBehind(({ send }) => send());
    // Three lanes between them all, so that changes collide.
    const ids = idsOf(600, "call")
      .filter((id) => Buffer.from(id, "base64url")[1] % 64 < 3)
      .slice(0, 20);
    const inside = new Set();
    let most = 0;
    const untilAnswered = (request) => request().catch(() => untilAnswered(request));
    const visit = async (id) => {
      while (!(await untilAnswered(() => slots.take(application, id, 4))))
        await new Promise((soon) => setTimeout(soon, 20));
      most = Math.max(most, inside.add(id).size);
      expect(await untilAnswered(() => slots.take(application, id, 1))).toBe(true);
      inside.delete(id);
      await untilAnswered(() => slots.free(application, id));
    };
    await Promise.all(ids.map(visit));
    for (const send of late) await send();
    for (const id of await sound.slots.holders(application)) await sound.slots.free(application, id);
    expect(most).toBeLessThanOrEqual(4);
    const taken = await Promise.all(idsOf(9, "next").map((id) => sound.slots.take(application, id, 4)));
    expect(taken.filter(Boolean)).toHaveLength(4);
  },
);

test("a rush fills the cap exactly, and a caller who waits then costs two reads of one unit each, whatever the cap", async () => {
  const { slots } = hostBehind(({ send }) => send());
  for (const cap of [3, 200]) {
    const rush = await Promise.all(idsOf(cap + 20, "in").map((id) => slots.take(`cap${cap}`, id, cap)));
    expect(rush.filter(Boolean)).toHaveLength(cap);
    const requests = [];
    const watched = hostBehind(async ({ operation, send }) => {
      const reply = await send();
      requests.push([operation, reply.body.length < 4096]);
      return reply;
    });
    expect(await watched.slots.take(`cap${cap}`, idOf("waiting"), cap)).toBe(false);
    expect(requests).toEqual([
      ["GetItem", true],
      ["GetItem", true],
    ]);
  }
});

test("a lowered cap holds at once, and a slot is free when the hang-up is answered", async () => {
  const server = await serve({ desk }, undefined, { OFFHOOK_STATUS_SECONDS: "3600" });
  const rush = async (callers) => {
    const pages = await Promise.all(
      Array.from({ length: callers }, async () => (await fetch(server.address)).text()),
    );
    return pages.filter((page) => page.includes("Yes?"));
  };
  await server.admin("limit", { application: "desk", maxCalls: 30 });
  const inside = await rush(8);
  await server.admin("limit", { application: "desk", maxCalls: 10 });
  expect([inside.length, (await rush(12)).length]).toEqual([8, 2]);
  await post(nextAddress(inside[0], server.address), { audium_action: "hangup" });
  expect(await server.host.slots.holders("desk")).toHaveLength(9);
});

test("the sweeper frees the slot of a call that died in its first turn", async () => {
  const server = await serve({ desk });
  await server.admin("limit", { application: "desk", maxCalls: 1 });
  const dying = hostBehind(
    ({ input, send }) =>
      input.ExpressionAttributeValues?.[":new_state"] ? errorReply(400, "ValidationException") : send(),
    { ...server.options, env: server.env },
  );
  await voiceHandler(dying)(FRONT_DOORS.api({ query: "application=desk" }), lambdaContext("voice"));
  await server.sweep();
  expect(await server.host.slots.holders("desk")).toHaveLength(1);
  server.clock.ahead = 40_000;
  await server.sweep();
  expect((await server.call(["dtmf:1"])).said).toEqual(["Yes?"]);
});
