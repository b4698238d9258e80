// `offhook check` as a user runs it, start-up included.
import { join } from "node:path";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { offhook } from "../bundles.ts";
import { interleaved, type Measure, ratio, timed } from "../figures.ts";
import { writeGeneratedProject } from "../generated-project.ts";

export const check: Measure = async () => {
  const checking = (size: number) => {
    const folder = join(scratchFolder(), "Generated");
    writeGeneratedProject(folder, size);
    return async () => (await timed(() => offhook("check", folder))) / 1000;
  };
  const [large, small] = (await interleaved(3, checking(6000), checking(600))) as [number, number];
  return [
    { measure: "Check of a 600-element Call Studio project", value: small, unit: "s", atMost: 2 },
    ratio("Check of 6,000 elements, against 600", [large, small], "s", 12),
  ];
};
