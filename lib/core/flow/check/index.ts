import type { Registry } from "../components/registry.ts";
import type { Flow } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { checkApplication } from "./application.ts";
import { languagesAt } from "./call-languages.ts";
import { checkComponents } from "./components.ts";
import { checkConfigs } from "./config.ts";
import { unspeakableConstants } from "./constants.ts";
import { unsetData } from "./data.ts";
import { Effects } from "./effects.ts";
import { collidingInsertNames, spinningAudioLoops, unsupportedBridges } from "./gateway.ts";
import { clashingInputs } from "./inputs.ts";
import { wrongKinds } from "./kinds.ts";
import { languageGaps } from "./languages.ts";
import { endlessLoops } from "./loops.ts";
import { Routes } from "./routes.ts";
import { unheardSpeech } from "./speech.ts";
import { staleRows } from "./stale-rows.ts";
import { unreachableElements } from "./unreachable.ts";
import { checkWiring } from "./wiring.ts";

const withDefaultFile = (file: string | undefined, problems: readonly Problem[]): Problem[] =>
  problems.map((problem) => ({ ...problem, file: problem.file ?? file }));

/**
 * The checks of a flow's parts, which every build runs. Problems with hooks and loggers are reported against
 * `settingsFile`.
 */
export const checkFlow = (flow: Flow, registry: Registry, settingsFile = flow.origin?.file): Problem[] => [
  ...withDefaultFile(settingsFile, checkComponents(flow, registry)),
  ...withDefaultFile(flow.origin?.file, [
    ...checkWiring(flow, registry),
    ...checkConfigs(flow, registry),
    ...unspeakableConstants(flow, registry, "error"),
  ]),
  ...withDefaultFile(settingsFile, checkApplication(flow, registry)),
];

/** The checks along a flow's paths. Only `offhook check` runs them, because a flow that fails them still runs. */
export function reviewFlow(flow: Flow, registry: Registry): Problem[] {
  const routes = new Routes(flow);
  const effects = new Effects(registry);
  const languages = languagesAt(flow, routes, registry, effects);
  return withDefaultFile(flow.origin?.file, [
    ...wrongKinds(routes.nodes, registry),
    ...unreachableElements(routes),
    ...endlessLoops(routes, effects),
    ...spinningAudioLoops(routes, effects),
    ...unsupportedBridges(flow, routes, registry),
    ...collidingInsertNames(routes, registry),
    ...unsetData(flow, routes, effects),
    ...staleRows(routes, registry),
    ...unheardSpeech(flow, [...routes.reachable], registry),
    ...languageGaps(flow, languages),
    ...clashingInputs(flow, languages, registry),
    ...unspeakableConstants(flow, registry, "warning"),
  ]);
}
