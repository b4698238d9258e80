import { once } from "node:events";
import { createServer, get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import * as o from "../../../lib/index.ts";
import { dial } from "../../../lib/tools/testing/index.ts";

const LOOP = o
  .flow({
    stock: o.decision(["more", "none"], () => "more"),
    tell: o.play(o.say`Shelf ${o.term.session("shelf")}.`),
    bye: o.play(o.say("Sold out.")),
  })
  .wire("stock", { stock: { more: "tell", none: "bye" }, tell: { done: "stock" }, bye: { done: o.hangUp } });

test("an intervention touches one visit, and the others run as they are", async () => {
  const interventions = [
    { element: "tell", session: { shelf: "A" } },
    { element: "tell", visit: 2, session: { shelf: "B" } },
    { element: "stock", visit: 4, standIn: { exit: "none" } },
  ];
  const call = await dial(LOOP, { interventions });
  expect(call.heard.map(({ text }) => text)).toEqual(["Shelf A.", "Shelf B.", "Shelf B.", "Sold out."]);
  await call.ends("disconnect");
});

test.each([
  [{ interventions: [{ element: "stok" }] }, 'no element "stok"'],
  [{ interventions: [{ element: "stock", standIn: { exit: "some" } }] }, 'has no exit "some"'],
  [{ interventions: [{ element: "stock", visit: 0 }] }, "visits count from 1"],
  [{ gateway: "nope" }, 'no gateway adapter "nope"'],
])("staging that does not fit is refused: %j", (staging, words) =>
  expect(dial(LOOP, staging)).rejects.toThrow(words),
);

test("an offline call cannot use even an open connection, and a call beside it can", async () => {
  let requests = 0;
  const backend = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
  await once(backend, "listening");
  onTestFinished(() => void backend.close().closeAllConnections());
  const url = `http://127.0.0.1:${backend.address().port}/`;
  const byAgent = () =>
    new Promise((done, failed) => get(url, (reply) => reply.resume().on("end", done)).on("error", failed));
  const reaching = o
    .flow({
      reach: o.action(async ({ call }) => {
        const tries = await Promise.allSettled([fetch(url).then((reply) => reply.text()), byAgent()]);
        call.session.set("tries", tries.map(({ status, reason }) => reason?.message ?? status).join());
      }),
      tell: o.play(o.say`${o.term.session("tries")}`),
    })
    .wire("reach", { reach: { done: "tell" }, tell: { done: o.hangUp } });
  await (await dial(reaching)).hears("fulfilled,fulfilled");
  const [cut, whole] = await Promise.all([dial(reaching, { offline: true }), dial(reaching)]);
  await cut.hears("an offline call makes no connections,an offline call makes no connections");
  await whole.hears("fulfilled,fulfilled");
  expect(requests).toBe(4);
});
