import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { standardAdapter } from "../../../lib/core/vxml/adapter.ts";
import { parseInteractionLog } from "../../../lib/core/vxml/protocol.ts";
import { writePage } from "../../../lib/core/vxml/writer.ts";
import { element, writeXml } from "../../../lib/core/vxml/xml.ts";
import { vxml } from "../../../lib/index.ts";

const awkward = fc.string({
  unit: fc.constantFrom(
    "&",
    "amp;",
    "#10;",
    "#x41;",
    "lt;",
    "AT&T;",
    "<",
    "]]>",
    '"',
    "'",
    "\n",
    "\r",
    "\t",
    "é",
    "😀",
    "\\",
    "a",
  ),
});

function readBack(xml) {
  const parser = new SaxesParser();
  const found = { text: "", attribute: "" };
  parser.on("opentag", (tag) => Object.assign(found, { attribute: tag.attributes.value }));
  parser.on("text", (text) => Object.assign(found, { text: found.text + text }));
  parser.write(xml).close();
  return found;
}

test.each(["UTF-8", "ISO-8859-1"])("text and attributes read back unchanged in %s", (encoding) => {
  fc.assert(
    fc.property(awkward, (text) => {
      expect(readBack(writeXml(element("a", { value: text }, [text]), encoding))).toEqual({
        text,
        attribute: text,
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("characters that XML forbids become spaces", () => {
  expect(readBack(writeXml(element("a", { value: "\u0000" }, ["a\u0007b\ud800"])))).toEqual({
    text: "a b ",
    attribute: " ",
  });
});

test("the name of an element or an attribute cannot bring markup with it", () => {
  expect(() => writeXml(element("a/><b"))).toThrow("cannot be the name");
  expect(() => writeXml(element("a", { 'b="" c': "" }))).toThrow("cannot be the name");
});

test("a literal evaluates to its text", () => {
  fc.assert(
    fc.property(awkward, (text) => runInNewContext(vxml.literal(text)) === text),
    { seed: 2 },
  );
});

test("a name that VoiceXML cannot hold is refused", () => {
  expect(() => writePage(vxml.dialog(vxml.field({ name: "two words" })), standardAdapter)).toThrow(
    /"two words" is not a valid/,
  );
});

test("interaction values may hold the delimiters", () => {
  expect(parseInteractionLog("|||utterance$$$a|||b$$$c^^^d^^^12|||noinput$$$1^^^40")).toEqual([
    { action: "utterance", value: "a|||b$$$c^^^d", elapsedMs: 12 },
    { action: "noinput", value: "1", elapsedMs: 40 },
  ]);
});
