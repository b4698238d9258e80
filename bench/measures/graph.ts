// `offhook graph` as a user runs it, start-up included, on a project that has all its services on one page.
import { join } from "node:path";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { offhook } from "../bundles.ts";
import { interleaved, type Measure, ratio, timed } from "../figures.ts";
import { writeGeneratedProject } from "../generated-project.ts";

export const graph: Measure = async () => {
  const drawing = (size: number) => {
    const folder = join(scratchFolder(), "Generated");
    writeGeneratedProject(folder, size, { onePage: true });
    return async () => (await timed(() => offhook("graph", folder, "--out", `${folder}.svg`))) / 1000;
  };
  const [large, small] = (await interleaved(3, drawing(6000), drawing(600))) as [number, number];
  return [
    { measure: "Graph of 600 elements on one page", value: small, unit: "s", atMost: 3 },
    ratio("Graph of 6,000 elements on one page, against 600", [large, small], "s", 12),
  ];
};
