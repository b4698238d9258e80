import type { Flow } from "../graph.ts";
import type { Problem } from "../problem.ts";
import type { Registry } from "../registry.ts";
import { checkApplication } from "./application.ts";
import { checkComponents } from "./components.ts";
import { checkConfigs } from "./config.ts";
import { checkWiring } from "./wiring.ts";

/** Everything wrong with a flow that shows without placing a call. */
export function checkFlow(flow: Flow, registry: Registry): Problem[] {
  return [checkComponents, checkWiring, checkConfigs, checkApplication]
    .flatMap((check) => check(flow, registry))
    .map((problem) => ({ ...problem, file: problem.file ?? flow.origin?.file }));
}
