import { createReadStream, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graphsOf } from "../../lib/core/flow/graph.ts";
import { readCvpApplication } from "../../lib/cvp/index.ts";
import { trafficOfLog } from "../../lib/tools/console/calls/traffic.ts";
import { appView } from "../../lib/tools/console/diagram/details.ts";
import { svgOf } from "../../lib/tools/console/diagram/files.ts";
import { sheetsOf } from "../../lib/tools/console/diagram/sheets.ts";
import { root } from "../support/cli.ts";

const samples = join(root, "../shared/cvp");

test.each(readdirSync(join(samples, "studio")))(
  "every element of %s is drawn and described",
  async (name) => {
    const { flow } = readCvpApplication(join(samples, "studio", name));
    const elements = graphsOf(flow).flatMap(([, graph]) => graph.elements);
    const svg = await svgOf(sheetsOf(flow));
    expect(svg.match(/ data-id=/g) ?? []).toHaveLength(elements.length);
    expect(svg + JSON.stringify(appView({ flow, problems: [] }))).not.toMatch(/NaN|\[object /);
  },
);

test("a log that CVP wrote is counted on its application", async () => {
  const { flow } = readCvpApplication(join(samples, "studio/subdiagApp"));
  const log = join(samples, "logs/subdiagApp/activity_log2022-04-01-13-19-08.txt");
  expect(await trafficOfLog(flow, createReadStream(log), log)).toMatchObject({
    calls: 1,
    notes: [],
    elements: { "/CollectPIN": { visits: 1, hangUps: 0, exits: { done: 1 } } },
  });
});
