import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cvpForm, readCvpApplication } from "../../lib/cvp/index.ts";
import { deployedWith, read, studioWith, write } from "./fixtures.ts";

const CONFIG = "data/configurations/Hi.xml";
const PAGE = "callflow/pages/p/.page";
const document = (encoding, value = "é€") =>
  `<?xml version="1.0" encoding="${encoding}"?>\r\n<configuration><setting name="s">${value}</setting></configuration>`;

test("tells the forms apart", () => {
  const folders = [studioWith(""), { "app.callflow": "" }, deployedWith(""), { "app.ts": "" }].map(write);
  expect([...folders, join(folders[0], "absent")].map(cvpForm)).toEqual([
    "studio",
    "studio",
    "deployed",
    undefined,
    undefined,
  ]);
  expect(readCvpApplication(folders[3])).toMatchObject({
    flow: undefined,
    problems: [{ kind: "unreadable" }],
  });
});

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${document("UTF-8")}`)],
  ["blank lines first", Buffer.from(`\n\n${document("UTF-8")}`)],
  ["UTF-16LE declared as UTF-8", Buffer.from(`\ufeff${document("UTF-8")}`, "utf16le")],
  ["UTF-16BE with no mark", Buffer.from(document("UTF-16"), "utf16le").swap16()],
  ["declared ISO-8859-15", Buffer.from(document("ISO-8859-15", "\xe9\xa4"), "latin1")],
  ["Windows-1252 declared as UTF-8", Buffer.from(document("UTF-8", "\xe9\x80"), "latin1")],
  [
    "UTF-8 with a stray byte",
    Buffer.concat([Buffer.from(document("UTF-8")), Buffer.from("<!-- \xe9 -->", "latin1")]),
  ],
])("decodes %s", (_, bytes) => {
  const { problems, element } = read({ ...deployedWith(""), [CONFIG]: bytes });
  expect([problems, element("Hi").config.settings]).toEqual([[], { s: ["é€"] }]);
});

test("finds files whatever their case or normal form", () => {
  const { problems, element } = read({
    ...deployedWith("", { file: "Le\u00a0Caf\u00e9.xml" }),
    "data/configurations/Hi.xml": undefined,
    "data/configurations/LE CAFE\u0301.XML": document("UTF-8"),
  });
  expect([problems, element("Hi").config.settings]).toEqual([[], { s: ["é€"] }]);
});

test.each(["../../../outside.xml", "link.xml"])("does not leave the folder through %s", (file) => {
  const folder = write(deployedWith("", { file }));
  writeFileSync(join(folder, "../outside.xml"), document("UTF-8"));
  symlinkSync(join(folder, "../outside.xml"), join(folder, "data/configurations/link.xml"));
  const { flow, problems } = readCvpApplication(folder);
  expect(flow.main.elements[0].config.settings).toEqual({});
  expect(problems).toMatchObject([
    { kind: "unreadable", element: "Hi", message: expect.stringContaining("missing") },
  ]);
});

test.each([
  ["truncation", "<page>\n<element>\n", /^line 3: not well-formed XML: unclosed tag: element/],
  ["a merge conflict", "<page>\n<<<<<<< HEAD\n</page>", /^line 2: an unresolved merge conflict/],
  [
    "an entity",
    '<!DOCTYPE page [<!ENTITY e SYSTEM "other.txt">]>\n<page>&e;</page>',
    /^line 2: .*undefined entity/,
  ],
  ["emptiness", "", /the file is empty/],
  ["the wrong document", "<html/>", /expected <page>, found <html>/],
  ["an unknown encoding", document("runes"), /"runes" is unknown/],
  ["a lost dot-file", undefined, /missing.*dot-files/],
])("reports %s with the file and the cause", (_, content, message) => {
  const { flow, problems } = read({ ...studioWith(""), [PAGE]: content });
  expect(flow).toBeUndefined();
  expect(problems).toEqual([
    {
      severity: "error",
      kind: "unreadable",
      file: expect.stringMatching(/\.page$/),
      message: expect.stringMatching(message),
    },
  ]);
});

test("warns of missing settings, and still reads the flow", () => {
  const { flow, problems } = read({ ...studioWith(""), ".settings": undefined });
  expect(flow.main.start).toBe("Hi");
  expect(problems).toMatchObject([
    { severity: "warning", kind: "unreadable", file: expect.stringMatching(/\.settings$/) },
  ]);
});

test("blames the right file wherever one is cut short", () => {
  const files = [studioWith("<settings/>"), deployedWith("")].flatMap((all) =>
    Object.keys(all)
      .filter((path) => all[path])
      .map((path) => ({ all, path })),
  );
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.nat(), ({ all, path }, cut) => {
      const { problems } = read({ ...all, [path]: all[path].slice(0, cut % all[path].length) });
      expect(problems).toMatchObject([
        { severity: "error", kind: "unreadable", file: expect.stringContaining(path) },
      ]);
    }),
    { seed: 1, numRuns: 100 },
  );
});
