import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withJsonCommas } from "../../../lib/cvp/logs/json-commas.ts";
import { readCalls } from "../../../lib/cvp/logs/log-calls.ts";
import { NotAnActivityLog, readRecords } from "../../../lib/cvp/logs/log-records.ts";
import { recordingOf } from "../../../lib/cvp/logs/recording.ts";
import { logged, visit } from "./logs.ts";

const seeded = { seed: 5, numRuns: 150 };
const read = (...chunks) =>
  Array.fromAsync(
    readCalls(
      readRecords(
        chunks.map((chunk) => Buffer.from(chunk)),
        "day.txt",
      ),
    ),
  );
const chunked = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );

const clean = logged(visit("Café", "done", "data,note,5 € each\n\nsecond line"), { app: "My.Shop 2" });
const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");

test("a call gives its application, visits, values over several lines and end", async () => {
  const [call, ...others] = await read(clean);
  expect(others).toEqual([]);
  expect(call).toMatchObject({ application: "My.Shop 2", complete: true });
  expect(recordingOf(call.records)).toMatchObject({
    startedAt: Date.UTC(2026, 2, 2, 10),
    visits: [{ element: "Café", exit: "done", data: [{ name: "note", value: "5 € each\n\nsecond line" }] }],
    how: "disconnect",
    result: "normal",
  });
});

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
  ["UTF-16", utf16],
  ["big-endian UTF-16", Buffer.from(utf16).swap16()],
  ["UTF-16 with no mark", utf16.subarray(2)],
  ["Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1")],
  [
    "one Windows byte among UTF-8",
    Buffer.from(Buffer.from(clean).toString("latin1").replace("\xe2\x82\xac", "\x80"), "latin1"),
  ],
  ["padded columns", Buffer.from(clean.replace(/(done|normal|enter,)\r/g, "$1,,\r"))],
  ["LF", Buffer.from(clean.replaceAll("\r", ""))],
  ["CR", Buffer.from(clean.replace(/\r?\n/g, "\r"))],
  ["no last line end", Buffer.from(clean.trimEnd())],
  ["blank lines between records", Buffer.from(clean.replaceAll("\r\n", "\r\n\r\n"))],
  ["gzip", gzipSync(clean)],
  [
    "UTF-16 in gzip files that were joined",
    Buffer.concat([gzipSync(utf16.subarray(0, 101)), gzipSync(utf16.subarray(101))]),
  ],
  ["times in seconds", Buffer.from(clean.replaceAll(":00.000", ":00"))],
  ["the end of a value before the first record", Buffer.from(`  "tail": true\n}\n${clean}`)],
])("%s reads as the clean file does, wherever its chunks end", async (_, bytes) => {
  const expected = await read(clean);
  for (const size of [1, 2, 7, 4096]) expect(await read(...chunked(bytes, size))).toEqual(expected);
});

test("interleaved calls come apart whole, and a cut leaves whole those that it does not touch", async () => {
  const value = fc.string({ unit: fc.constantFrom(...'ab é{":,\n') }).map((text) => `${text}.`);
  const calls = fc.array(fc.array(value, { maxLength: 4 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(calls, fc.infiniteStream(fc.nat()), async (values, picks) => {
      const logs = values.map((own) =>
        logged(
          visit(
            "Ask",
            "done",
            own.map((text) => `data,v,${text}`),
          ),
        ),
      );
      const queues = logs.map((log) => log.split(/(?<=\r\n)/));
      const mixed = [];
      for (let open = queues; open.length > 0; open = open.filter((queue) => queue.length > 0))
        mixed.push(open[picks.next().value % open.length].shift());
      const whole = (await Promise.all(logs.map((log) => read(log)))).flat();
      expect(
        whole.map(({ records }) => recordingOf(records).visits[0].data.map((item) => item.value)),
      ).toEqual(values);
      expect(new Set(await read(mixed.join("")))).toEqual(new Set(whole));

      const kept = mixed.slice(picks.next().value % mixed.length);
      const begun = whole.filter(({ session }) =>
        kept.some((line) => line.startsWith(`${session},`) && line.includes(",,start,newcall")),
      );
      expect(new Set((await read(kept.join(""))).filter(({ complete }) => complete))).toEqual(new Set(begun));
    }),
    seeded,
  );
});

test("a call cut off at any byte before its result is incomplete", async () => {
  const first = clean.indexOf("\r\n");
  for (let end = first; end < clean.lastIndexOf("normal") + "normal".length; end++)
    expect((await read(clean.slice(0, end))).map(({ complete }) => complete)).toEqual([false]);
});

test("two visits under one session id are two calls", async () => {
  const cut = clean.slice(0, clean.indexOf(",end,"));
  expect((await read(`${cut}\r\n`, clean, clean)).map(({ complete }) => complete)).toEqual([
    false,
    true,
    true,
  ]);
});

test("calls are given out while the log is still being read, and those that never end are let go", async () => {
  let written = 0;
  function* endless() {
    for (;;)
      yield Buffer.from(
        logged([], { app: `App${written++}` })
          .split("\r\n")[0]
          .concat("\r\n"),
      );
  }
  const calls = readCalls(readRecords(endless(), "endless"), 30_000);
  expect((await calls.next()).value).toMatchObject({ application: "App0", complete: false });
  expect(written).toBeLessThan(200);
});

test.each([
  ["name,amount\nAda,12\n", /^day.txt is not an activity log: no line reads like/],
  ["10.1.1.1.1772445600000.0.Shop,03/02/2026 10:00:00.000,An error has occurred.\n", /as in an error log/],
  [Buffer.from([0x1f, 0x8b, 8, 0, 0]), /^day.txt: the gzip file is damaged or cut short/],
  ["PK\x03\x04", /it is a zip/],
])("a file that is no activity log is refused", (content, message) =>
  expect(read(content)).rejects.toThrow(message),
);

test("damaged bytes give calls or the reader's own error", async () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(400), fc.uint8Array({ maxLength: 20 })), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(edits, async (all) => {
      let bytes = Buffer.from(clean);
      for (const [at, gone, added] of all) {
        const from = at % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, from), added, bytes.subarray(from + gone)]);
      }
      const outcome = await read(bytes).then(
        (calls) => calls.map(({ records }) => recordingOf(records)),
        (error) => error,
      );
      expect(Array.isArray(outcome) || outcome instanceof NotAnActivityLog).toBe(true);
    }),
    seeded,
  );
});

test("JSON gets back the commas between its members", () => {
  const text = fc.string().map((words) => words.replaceAll(",", ""));
  const member = fc.oneof(
    text,
    fc.boolean(),
    fc.constant(null),
    fc.array(text),
    fc.dictionary(text, fc.integer()),
  );
  fc.assert(
    fc.property(fc.dictionary(text, member), fc.nat(2), (value, indent) => {
      const json = JSON.stringify(value, null, indent);
      expect(withJsonCommas(json.replaceAll(",", ""))).toBe(json);
    }),
    seeded,
  );
  expect(withJsonCommas("[not json] at all")).toBe("[not json] at all");
});
