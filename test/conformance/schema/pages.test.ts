import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { expect, test } from "vitest";
import { standardAdapter } from "../../../lib/core/vxml/adapter.ts";
import { writePage } from "../../../lib/core/vxml/writer.ts";
import { vxml } from "../../../lib/index.ts";

xmlRegisterFsInputProviders();
const schemaFile = resolve(import.meta.dirname, "../../../../shared/w3c/vxml21/vxml.xsd");
const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schemaFile), { url: schemaFile }));

function validate(page) {
  const document = XmlDocument.fromString(page);
  try {
    validator.validate(document);
  } finally {
    document.dispose();
  }
}

test("the validator refuses a page that breaks the schema", () => {
  expect(() => validate('<vxml xmlns="http://www.w3.org/2001/vxml" version="2.1"><block/></vxml>')).toThrow(
    /block/,
  );
});

test("every page that a test call was served is valid VoiceXML 2.1", () => {
  const folder = process.env.OFFHOOK_TEST_PAGES;
  const files = readdirSync(folder);
  expect(files.length).toBeGreaterThan(50);
  for (const file of files) {
    const page = readFileSync(join(folder, file), "utf8");
    expect(() => validate(page), page).not.toThrow();
  }
});

test("any text and any file name give a valid page", () => {
  const awkward = fc.string({ unit: fc.constantFrom(..."ab1:/#?%[]@ \\&<.é") });
  const page = (src, words) =>
    writePage(vxml.dialog(vxml.block(vxml.play(vxml.prompt(vxml.file(src, words))))), standardAdapter);
  fc.assert(
    fc.property(awkward, fc.string({ unit: "binary" }), (src, words) => {
      expect(() => validate(page(src, words))).not.toThrow();
    }),
    { seed: 7, numRuns: 1000 },
  );
});
