import fc from "fast-check";
import { expect, test } from "vitest";
import { Notes } from "../../../lib/tools/import/comments.ts";
import { libraryWith } from "../../../lib/tools/import/load-library.ts";
import { verify } from "../../../lib/tools/import/verify.ts";
import { translate } from "../../../lib/tools/import/write-source.ts";
import { node, read, start, studio } from "../../cvp/fixtures.ts";
import { AWKWARD, flows } from "./graphs.ts";

const DIGITS = "com.audium.server.voiceElement.digit.MBasicDigit";
const library = libraryWith({});

test.each(fc.sample(flows, { seed: 5, numRuns: 3 }))(
  "random graph %# type-checks and comes back the same",
  async (flow) => {
    const notes = new Notes();
    for (const name of AWKWARD) notes.add(["", "element", name], AWKWARD.join("\n"));
    const { files } = await translate(flow, notes, library);
    expect(await verify(flow, files, {})).toEqual([]);
    const paths = [...files.keys()];
    expect(new Set(paths.map((path) => path.normalize().toLowerCase())).size).toBe(paths.length);
    expect(paths.filter((path) => !/^[\p{L}\d/-]+\.ts$/u.test(path))).toEqual([]);
  },
);

test("the proof notices a wrong wire, a wrong setting and a wrong type", async () => {
  const digits = { min_digit: ["1"], max_digit: ["4"], max_noinput_count: ["5"] };
  const settings = Object.entries(digits).map(
    ([name, value]) => `<setting name="${name}">${value}</setting>`,
  );
  const ask = node("Voice Element", "Ask", { done: "End", max_noinput: "Ask" }, `src="${DIGITS}"`);
  const { flow } = read(
    studio(
      { p: [start("Ask"), ask, node("Hang Up", "End")] },
      { "p/elements/Ask": `<settings>${settings.join("")}</settings>` },
    ),
  );
  const { files } = await translate(flow, new Notes(), library);
  const spoilt = files
    .get("app.ts")
    .replace("max_noinput_count: 5", "max_noinput_count: 3")
    .replace('max_noinput: "Ask"', 'max_noinput: "Aks"');
  const problems = await verify(flow, new Map([["app.ts", spoilt]]), {});
  expect(problems.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
    expect.stringMatching(/^type: line \d+: Type '"Aks"' is not assignable/),
    "difference: main.elements.Ask.config.settings.max_noinput_count was [5] and is absent",
    'difference: main.elements.Ask.exits.max_noinput was "Ask" and is "Aks"',
  ]);
});
