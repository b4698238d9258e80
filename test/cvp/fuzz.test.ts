import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeGeneratedProject } from "../../bench/generated-project.ts";
import { builtIns } from "../../lib/aws/host/built-ins.ts";
import { checkFlow, reviewFlow } from "../../lib/core/flow/check/index.ts";
import { recordingScript } from "../../lib/core/flow/check/recording-script.ts";
import { Registry } from "../../lib/core/flow/components/registry.ts";
import { joinText, term } from "../../lib/core/flow/text.ts";
import { readCvpApplication } from "../../lib/cvp/index.ts";
import { Place } from "../../lib/cvp/xml/place.ts";
import { indexedSubstitution, taggedSubstitution } from "../../lib/cvp/xml/substitution.ts";
import { parseXml } from "../../lib/cvp/xml/xml.ts";
import { AUDIO, deployed, write } from "./fixtures.ts";

const loose = fc.string({ unit: fc.constantFrom("{", "}", ".", " ", "\n", "é", "$&", "Data", "x", "9") });

test("substitution replaces the tags and keeps all else", () => {
  const declared = parseXml('<c><substitute index="0"><data><session name="a.b"/></data></substitute></c>');
  const text = loose.filter((piece) => !piece.includes("Data."));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 4 }), (pieces) => {
      const problems = [];
      const place = new Place(problems, "file");
      const expected = joinText(
        pieces.flatMap((piece, index) => (index ? [term.session("a.b"), piece] : [piece])),
      );
      expect(taggedSubstitution(new Set(), place)(pieces.join("{Data.Session.a.b}"))).toEqual(expected);
      expect(indexedSubstitution(declared, place)(pieces.join("{0}"))).toEqual(expected);
      expect(problems).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a tag is either a term, or is kept as text and reported", () => {
  const family = fc.constantFrom(
    "Data",
    "LocalVar",
    "CallData",
    "GeneralDateTime",
    "CallerActivity",
    "UserInfo",
  );
  const word = fc.constantFrom(
    "Session",
    "Element",
    "ANI",
    "Month",
    "NthElement",
    "-1",
    "Demographic",
    "__proto__",
    "",
    "A",
  );
  fc.assert(
    fc.property(family, fc.array(word, { maxLength: 3 }), (first, words) => {
      const problems = [];
      const tag = `{${[first, "x", ...words].toSpliced(1, words[0] ? 1 : 0).join(".")}}`;
      const read = taggedSubstitution(new Set(["A"]), new Place(problems, "file"))(tag);
      if (typeof read === "string") expect([read, problems]).toMatchObject([tag, [{ kind: "unsupported" }]]);
      else expect([typeof read.term, problems]).toEqual(["string", []]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

const DEPLOYED = deployed(
  `<events><hotlink name="Home"><keypad>0</keypad><next_element>Hi</next_element></hotlink></events>
  <element_def name="Hi"><voice class="${AUDIO}"><static>Hi.xml</static></voice>
    <exit_state name="done"><next_element>Route</next_element></exit_state>
    <exit_state name="lost" type="VXML Event" eventlist="error.badfetch"/></element_def>
  <element_def name="Route"><decision><class src="com.audium.server.rules.XMLDecision"/></decision>
    <exit_state name="yes"><next_application name="Till"><from_session var_name="n"/></next_application></exit_state>
    <exit_state name="no"/></element_def>`,
  {
    "data/configurations/Hi.xml": `<configuration><substitute index="0"><call_data type="ani"/></substitute>
      <audio_group name="initial_audio_group" count="1"><audio src="hi.wav">Hello {0}</audio>
      <say_it_smart class="com.audium.sayitsmart.plugins.AudiumSayItSmartDigit" format="digits">
      <value format="number"><static>12</static></value><recorded_audio audio_fileset="standard"/></say_it_smart></audio_group>
      <new_data><set_session name="n" create="after_exit">{0}</set_session></new_data></configuration>`,
    "data/misc/Route": `<knowledge_base><rule default_exit_state="no"><exit_state name="yes" conjugate="and">
      <number operator="less"><data><session name="n"/></data><constant_number value="3"/></number></exit_state></rule></knowledge_base>`,
  },
  '<session_timeout>60</session_timeout><endpoints><on_end_call src="http://127.0.0.1/end"/></endpoints>',
);

const VALUES = [
  "",
  " ",
  "__proto__",
  "constructor",
  "-1",
  "1e999",
  "true",
  "../..",
  "{0}",
  "{Data.Element.x}",
  "Hi",
];

/** Most changes keep the XML well-formed, so that they reach the readers and the checks. */
const CHANGES = [
  [/(?<==")[^"]*(?=")/g, (_, value) => value],
  [/(?<=>)[^<>]+(?=<\/)/g, (_, value) => value],
  [/ [\w]+="[^"]*"/g, () => ""],
  [
    /<(\w+)\b[^<>]*\/>|<(\w+)\b[^<>]*>[^<>]*<\/\2>/g,
    (found, value) => (value.length % 2 ? "" : found + found),
  ],
  [/[<>"&]/g, (_, value) => value],
];

function changed(text, [[pattern, change], position, value]) {
  const found = [...text.matchAll(pattern)];
  const match = found[position % found.length];
  return match
    ? text.slice(0, match.index) + change(match[0], value) + text.slice(match.index + match[0].length)
    : text;
}

test.each([
  ["Studio", (folder) => writeGeneratedProject(folder, 19), {}],
  ["deployed", () => {}, DEPLOYED],
])("changed %s files give our own problems, and never a throw", (_, fill, given) => {
  const folder = write(given);
  fill(folder);
  const registry = new Registry({}, builtIns);
  const paths = readdirSync(folder, { recursive: true })
    .map((path) => join(folder, path))
    .sort();
  const change = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(999), fc.constantFrom(...VALUES));
  const kinds = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...paths.filter((path) => statSync(path).isFile())),
      fc.array(change, { minLength: 1, maxLength: 3 }),
      (path, changes) => {
        const sound = readFileSync(path, "utf8");
        writeFileSync(path, changes.reduce(changed, sound));
        const { flow, problems } = readCvpApplication(folder);
        writeFileSync(path, sound);
        if (flow) {
          problems.push(...checkFlow(flow, registry), ...reviewFlow(flow, registry));
          recordingScript(flow, registry);
        } else expect(problems).not.toEqual([]);
        for (const { kind, file, message } of problems) {
          kinds.add(kind);
          // An error that the reader did not expect is reported against the folder itself.
          expect(file.startsWith(`${folder}/`)).toBe(true);
          expect(message).not.toMatch(/undefined(?! entity)|is not a function|Cannot read|is not iterable/);
        }
      },
    ),
    { seed: 1, numRuns: 250 },
  );
  expect([...kinds]).toEqual(
    expect.arrayContaining(["unreadable", "unsupported", "dangling-exit", "setting"]),
  );
});
