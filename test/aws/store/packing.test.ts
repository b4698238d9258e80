import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createHost } from "../../../lib/aws/index.ts";
import { packingWith } from "../../../lib/aws/store/call-packing.ts";
import { idOf } from "../../../lib/aws/store/calls.ts";
import { dictionaryOf } from "../../../lib/aws/store/dictionaries.ts";
import { compress } from "../../../lib/aws/store/packing.ts";
import { nextAddress, post, serve } from "../../support/server.ts";
import { itemsOf, restore, tableText } from "../../support/table.ts";
import plain from "./format-1.json" with { type: "json" };
import { line } from "./line.ts";

const TOKEN = "yPNF1qdAx9jh7xqK15lsig";
const packing = packingWith(dictionaryOf({ state: '"events":[]', page: "<prompt>1234</prompt>" }));
const recordOf = async (server) => (await itemsOf(server)).find(({ sk }) => sk.S === "call");

test("a call stored in packing 2 opens whole, with the dictionary that was stored beside it", async () => {
  const stored = JSON.parse(
    gunzipSync(readFileSync(new URL("packing-2.json.gz", import.meta.url))).toString(),
  );
  const server = await serve({ line: line("Changed") });
  server.clock.ahead = stored.at - Date.now();
  await restore(server, stored.items);
  expect((await server.host.calls.get(stored.state.id)).state()).toEqual(stored.state);
  expect(await post(server.url + stored.answered, { value: "11" })).toBe(stored.page);
  expect(await post(nextAddress(stored.page, server.url), { value: "22" })).toContain("Kept 1: 11 22");
});

test("a call that began without a dictionary goes on without one, so that its own release can still read it", async () => {
  const server = await serve({ line: line("Changed") });
  await restore(server, plain.items);
  const repeated = await post(server.url + plain.answered, { value: "11" });
  await post(nextAddress(repeated, server.url), { value: "22" });
  expect(await recordOf(server)).toMatchObject({ turn: { N: "3" } });
  expect(await recordOf(server)).not.toHaveProperty("packing");
});

test("another instance opens a call, and refuses an altered or missing dictionary and an unknown packing", async () => {
  const server = await serve({ line: line("Bye") });
  const page = await (await fetch(`${server.address}&tier=platinum`)).text();
  const token = /call=([\w-]+)/.exec(page)[1];
  const readElsewhere = () => {
    const host = createHost({ env: server.env });
    return host.calls.get(idOf(token)).finally(host.close);
  };
  expect((await readElsewhere()).page(token)).toBe(page);
  expect(await tableText(server)).toContain("platinum");

  const { table } = server.host;
  const record = await recordOf(server);
  const key = { pk: `dictionary#${record.packing.S.slice(2)}`, sk: "text" };
  await table.update(key, { set: { bytes: compress({ state: "other", page: "other" }) } });
  await expect(readElsewhere()).rejects.toThrow("has been altered");
  await table.delete(key);
  await expect(readElsewhere()).rejects.toThrow("is not in the table");
  await table.update({ pk: record.pk.S, sk: "call" }, { set: { packing: "3:later" } });
  await expect(readElsewhere()).rejects.toThrow("stored in packing 3");
});

test("neither state nor page opens with another dictionary of the same length, nor a page with another token", () => {
  const other = packingWith(dictionaryOf({ state: '"EVENTS":[]', page: "<prompt>9999</prompt>" }));
  const page = packing.sealPage("<prompt>1234</prompt>", TOKEN, false);
  expect(() => other.unpackState(packing.packState({ startedAt: 0, events: [] }), "")).toThrow("dictionary");
  expect(() => other.unsealPage(page, TOKEN)).toThrow("authenticate");
  expect(() => packing.unsealPage(page, "another")).toThrow("authenticate");
});

test("a stored page's length tells nothing of its token, nor of how well a secret compresses", () => {
  const lengthOf = (page, token, secret) => packing.sealPage(page, token, secret).length;
  const [echoed, other] = [TOKEN, "AAAAAAAAAAAAAAAAAAAAAA"].map((token) =>
    lengthOf(`${TOKEN.slice(0, 12)} call=${token}`, token, false),
  );
  expect(echoed).toBe(other);
  const pins = (secret) => ["1234", "8053"].map((pin) => lengthOf(`<prompt>${pin}</prompt>`, TOKEN, secret));
  expect([new Set(pins(false)).size, new Set(pins(true)).size]).toEqual([2, 1]);
});

test("any page, and any events, come back as they were given", () => {
  const piece = fc.oneof(fc.constantFrom(TOKEN, "\0", "t", "\0t", "$&"), fc.string({ unit: "grapheme" }));
  const time = fc.oneof(
    { arbitrary: fc.integer({ min: 0, max: 2 ** 45 }), weight: 20 },
    fc.constant(1e12 + 0.1),
  );
  const event = fc.record(
    { type: fc.constant("warning"), number: fc.nat(), at: time, element: fc.constantFrom("", "0", "menu") },
    { requiredKeys: ["type", "number", "at"] },
  );
  const roundTrip = fc.property(
    fc.array(piece),
    fc.boolean(),
    time,
    fc.array(event),
    (pieces, secret, startedAt, events) => {
      const page = pieces.join("");
      expect(packing.unsealPage(packing.sealPage(page, TOKEN, secret), TOKEN)).toBe(page);
      const state = { id: "one", startedAt, events };
      expect(JSON.stringify(packing.unpackState(packing.packState(state), "one"))).toBe(
        JSON.stringify(state),
      );
    },
  );
  fc.assert(roundTrip, { seed: 1, numRuns: 200 });
});
