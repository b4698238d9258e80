// Cisco's public samples, read in place and imported into a temporary folder.
import { globSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { callFolder } from "../../lib/cli/call-folder.ts";
import { checkFlow } from "../../lib/core/flow/check/index.ts";
import { compileApplication } from "../../lib/core/flow/declare/application.ts";
import { readCvpApplication } from "../../lib/cvp/index.ts";
import { parseStep } from "../../lib/phone/index.ts";
import { writeAll } from "../../lib/tools/import/files.ts";
import { libraryWith } from "../../lib/tools/import/load-library.ts";
import { graphDifferences } from "../../lib/tools/import/same-graph.ts";
import { readSource } from "../../lib/tools/import/source.ts";
import { typeErrors } from "../../lib/tools/import/type-check.ts";
import { load } from "../../lib/tools/import/verify.ts";
import { translate } from "../../lib/tools/import/write-source.ts";
import { ROOT } from "../../lib/tools/root.ts";

const SAMPLES = join(ROOT, "../shared/cvp");
const samples = globSync("{studio,deployed}/*", { cwd: SAMPLES });
const out = mkdtempSync(join(tmpdir(), "offhook-import-"));
const library = libraryWith({});

// The steps of the command, taken apart so that the compiler runs once for all samples.
beforeAll(async () => {
  for (const sample of samples) {
    const folder = join(SAMPLES, sample);
    const { flow, notes } = readSource({ folder, shownAs: sample }, library.registry);
    writeAll(join(out, sample), (await translate(flow, notes, library)).files, { force: false });
  }
});

afterAll(() => rmSync(out, { recursive: true }));

const textOf = (sample) =>
  globSync(join(out, sample, "**/*.ts"))
    .map((file) => readFileSync(file, "utf8"))
    .join("");

test("every sample type-checks, with no value forced past the compiler", async () => {
  expect(samples.length).toBeGreaterThan(20);
  expect(await typeErrors(out, join(ROOT, "lib/index.ts"))).toEqual([]);
  expect(samples.filter((sample) => /asWritten|undeclared/.test(textOf(sample)))).toEqual([]);
});

test.each(samples)("%s keeps its graph, its errors and its comments", async (sample) => {
  const { flow } = readCvpApplication(join(SAMPLES, sample));
  const { default: app } = await load(join(out, sample, "app.ts"));
  const compiled = compileApplication(flow.name, app).flow;
  const withApp = libraryWith({ app });
  expect(graphDifferences(flow, compiled, withApp)).toEqual([]);

  const errors = (graph, { registry }) =>
    checkFlow(graph, registry).flatMap(({ severity, kind }) => (severity === "error" ? kind : []));
  expect(errors(compiled, withApp).sort()).toEqual(errors(flow, library).sort());

  const squeezed = (text) => text.replace(/^\s*\/\/|\s/gm, "");
  const written = squeezed(textOf(sample));
  for (const page of globSync("**/.page", { cwd: join(SAMPLES, sample) })) {
    const comments = readFileSync(join(SAMPLES, sample, page), "utf8").matchAll(
      /<comment><!\[CDATA\[(.*?)\]\]>/gs,
    );
    for (const [, comment] of comments) expect(written).toContain(squeezed(comment));
  }
});

test.each([
  ["studio/AgeIdentification", ["say:34"], /^Welcome/],
  ["studio/AgeIdentification", ["say:17"], /old enough/],
  ["studio/AgeIdentification", ["silence", "silence", "silence"], /^Sorry/],
  ["studio/subdiagApp", ["dtmf:2222"], /./],
  ["deployed/subdiagApp", ["dtmf:2222"], /./],
])("%s given %j answers as its source does", async (sample, steps, lastWords) => {
  const call = async (root) => {
    const { log, ...result } = await callFolder(join(root, sample), { inputs: steps.map(parseStep) });
    const records = log
      .map((line) => line.split(",").slice(2).join(","))
      .filter((line) => !line.includes(",duration,"));
    return { ...result, records };
  };
  const source = await call(SAMPLES);
  expect(source.heard.at(-1).text).toMatch(lastWords);
  expect(await call(out)).toEqual(source);
});
