// What a call's log and its end action know of a payment that the caller may not have stayed for.
import { expect, test, vi } from "vitest";
import { builtIns } from "../../lib/aws/index.ts";
import { checkFlow } from "../../lib/core/flow/check/index.ts";
import { Registry } from "../../lib/core/flow/components/registry.ts";
import {
  action,
  afterPrompts,
  application,
  callEnd,
  decision,
  flow,
  hangUp,
  onEvent,
  play,
  say,
  slow,
} from "../../lib/index.ts";
import { gate } from "../support/backend.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";
import { itemsOf } from "../support/table.ts";

async function paying(pay, options = {}) {
  const ends = [];
  const onCallEnd = callEnd(({ call }) =>
    ends.push({ runs: call.backendRuns, receipt: call.session.get("receipt") }),
  );
  const wired = flow({
    amount: ask("How much?"),
    warn: play(say("Hang up now to cancel.")),
    pay,
    paid: play(say("Paid.")),
  }).wire(
    "amount",
    { amount: always("warn"), warn: { done: "pay" }, pay: { done: "paid" }, paid: { done: hangUp } },
    options,
  );
  const server = await serve({ app: application(wired, { onCallEnd }) });
  const send = (page, fields) => post(nextAddress(page, server.address), fields);
  const answered = async () => send(await (await fetch(server.address)).text(), { value: "25" });
  return {
    ...server,
    ends,
    send,
    answered,
    ofPay: () => server.log.filter((line) => line.startsWith("pay,")),
  };
}

/** A payment that waits for the test to let it finish. */
function heldPayment(finish = () => {}) {
  const [began, release] = [gate(), gate()];
  const pay = action(
    async ({ call, key }) => {
      began.open(key);
      await release;
      call.session.set("receipt", "R1");
      finish();
    },
    { backend: true },
  );
  return { began, release, pay };
}

const decline = () => {
  throw new Error("declined");
};
const HANG_UP = { audium_action: "hangup" };

test.each([
  ["slow", slow, undefined, "done", "R1"],
  ["slow", slow, decline, "failed", "R1"],
  ["in the turn", (pay) => pay, undefined, "done", undefined],
  ["in the turn", (pay) => pay, decline, "failed", undefined],
])(
  "the end waits for a payment that is %s, and learns of its outcome",
  async (_, wrap, finish, outcome, receipt) => {
    const { began, release, pay } = heldPayment(finish);
    const server = await paying(wrap(pay));
    const page = await server.answered();
    const turn = wrap === slow ? undefined : server.send(page, {});
    const key = await began;
    const postponed = vi.spyOn(server.host.calls, "postponeEnd");
    await server.send(page, HANG_UP);
    await vi.waitFor(() => expect(postponed).toHaveBeenCalled(), 20_000);
    expect(server.ends).toEqual([]);
    release.open();
    await turn;
    await server.settle();
    expect(server.ends).toMatchObject([{ runs: [{ element: "pay", key, outcome }], receipt }]);
    expect(server.ofPay().at(-1)).toBe(`pay,element,warning,backend code began; outcome: ${outcome}`);
    expect((await itemsOf(server)).filter(({ sk, runs }) => runs || sk.S.startsWith("work#"))).toEqual([]);
  },
);

test("the end gives up on a payment that does not come back, and calls it unknown", async () => {
  const { began, release, pay } = heldPayment();
  const server = await paying(pay);
  const page = await server.answered();
  const turn = server.send(page, {});
  await began;
  await server.send(page, HANG_UP).then(server.settle);
  server.clock.ahead = 31_000;
  await server.sweep().then(server.settle);
  expect(server.ends).toMatchObject([{ runs: [{ outcome: "unknown" }] }]);
  release.open();
  await turn;
});

test("backend code does not begin in a turn that a hang-up has overtaken", async () => {
  const [began, release, pay] = [gate(), gate(), vi.fn()];
  const wired = flow({
    amount: ask("How much?"),
    think: action(() => began.open() ?? release),
    pay: action(pay, { backend: true }),
  }).wire("amount", { amount: always("think"), think: { done: "pay" }, pay: { done: hangUp } });
  const server = await serve({ app: wired });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  const turn = post(next, { value: "25" });
  await began;
  await post(next, HANG_UP);
  release.open();
  await turn;
  expect(pay).not.toHaveBeenCalled();
});

test("a call that stays has the run on the element's exit, for one more request and no more lines", async () => {
  const server = await paying(decision(["done"], () => "done", { backend: true }));
  const first = await (await fetch(server.address)).text();
  const requests = [vi.spyOn(server.host.table, "update"), vi.spyOn(server.host.table, "get")];
  const count = () => requests.flatMap(({ mock }) => mock.calls).filter(([{ sk }]) => sk === "call").length;
  const page = await server.send(first, { value: "25" });
  expect(count()).toBe(2);
  const noted = vi.spyOn(server.host.calls, "noteRun");
  await server.send(page, {}).then(server.settle);
  expect(noted).toHaveBeenCalledOnce();
  expect(server.ends).toMatchObject([{ runs: [{ element: "pay", outcome: "done", exit: "done" }] }]);
  expect(server.ofPay()).toEqual(["pay,enter,", "pay,exit,done"]);
  const [{ sessionId }] = await server.admin("traces", { application: "app" });
  const [{ events }] = await server.admin("trace", { sessionId });
  expect(events.filter(({ backend }) => backend)).toMatchObject([
    { type: "elementExit", element: "pay", backend: "done" },
  ]);
});

const CANCELLING = { hangsUpDuring: "to cancel" };

test.each([
  ["a plain action", (pay) => pay, 1],
  ["afterPrompts", afterPrompts, 0],
  ["afterPrompts on slow code", (pay) => afterPrompts(slow(pay)), 0],
])("only afterPrompts keeps a hang-up during the prompt from being charged: %s", async (_, wrap, runs) => {
  const pay = vi.fn();
  const server = await paying(wrap(action(pay, { backend: true })));
  await server.call(["dtmf:25"], CANCELLING);
  expect(pay).toHaveBeenCalledTimes(runs);
  expect(server.ends[0].runs).toHaveLength(runs);
  // Keys that are pressed ahead do not cut the prompt short.
  const { said } = await server.call([], { inputs: [{ kind: "dtmf", keys: "250011", ahead: true }] });
  expect(pay).toHaveBeenCalledTimes(runs + 1);
  if (runs === 0) expect(said).toContain("Hang up now to cancel.");
});

test("a handler of the hang-up does not lead into an element that waits for its prompts", async () => {
  const pay = vi.fn();
  const handlers = { gone: { ...onEvent("connection.disconnect.hangup"), to: "pay" } };
  const server = await paying(afterPrompts(action(pay)), { handlers });
  await server.call(["dtmf:25"], CANCELLING);
  expect([pay.mock.calls, server.ends.length]).toEqual([[], 1]);
});

test("components.ts can name the elements that wait, and a misspelt name is a warning", async () => {
  const pay = vi.fn();
  const server = await paying(action(pay));
  const { flow: compiled, code } = server.options.catalog.built.get("app");
  code.own = { afterPromptsElements: ["pay", "Pya"] };
  await server.call(["dtmf:25"], CANCELLING);
  expect(pay).not.toHaveBeenCalled();
  expect(checkFlow(compiled, new Registry(code, builtIns))).toMatchObject([
    {
      severity: "warning",
      message: expect.stringContaining('afterPromptsElements in components.ts names "Pya"'),
    },
  ]);
});
