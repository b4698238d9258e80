// Cisco's public samples are not part of the repository: they are read in place, beside it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cvpForm, readCvpApplication } from "../../lib/cvp/index.ts";

const SAMPLES = join(import.meta.dirname, "../../../shared/cvp");
const namesOf = (form) => readdirSync(join(SAMPLES, form));
const twins = namesOf("deployed").filter((name) => namesOf("studio").includes(name));

/** Properties that a Studio project sets and its deployed twin does not. */
const ONLY_IN_STUDIO = {
  cx_diff: [
    ["DialogflowCX", "Recognize.modelVariant"],
    ["Reentry_DialogflowCX", "Recognize.modelVariant"],
  ],
};

const valuesIn = (part) => (typeof part === "object" ? Object.values(part).flatMap(valuesIn) : [part]);

/** Without origins, and with elements by name, since deployment reorders them. */
function comparable(form, name) {
  const { flow } = readCvpApplication(join(SAMPLES, form, name));
  const plain = JSON.parse(JSON.stringify(flow, (key, value) => (key === "origin" ? undefined : value)));
  plain.main.elements = Object.fromEntries(plain.main.elements.map((node) => [node.name, node]));
  return plain;
}

test.each(["studio", "deployed"].flatMap((form) => namesOf(form).map((name) => [form, name])))(
  "reads all of %s/%s",
  (form, name) => {
    const folder = join(SAMPLES, form, name);
    const { flow, problems } = readCvpApplication(folder);
    expect([cvpForm(folder), flow.name, problems]).toEqual([form, name, []]);
    expect(flow.main.elements.map((node) => node.name)).toContain(flow.main.start);
    expect(JSON.parse(JSON.stringify(flow))).toStrictEqual(flow);
    // Values only: RecordAgentGreeting has a tag as a property's name, and names take no substitution.
    expect(valuesIn(flow).filter((value) => /\{(Data|CallData|LocalVar)\.|remote:\/\//.test(value))).toEqual(
      [],
    );
  },
);

test.each(twins)("both forms of %s give one graph", (name) => {
  const studio = comparable("studio", name);
  for (const [element, property] of ONLY_IN_STUDIO[name] ?? []) {
    const { properties } = studio.main.elements[element].config;
    expect(Object.keys(properties)).toContain(property);
    delete properties[property];
  }
  expect(comparable("deployed", name)).toEqual(studio);
});
