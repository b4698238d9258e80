// Checks that Say It Smart can speak the constant values in the flow.
import type { SmartAudio } from "../audio.ts";
import type { Registry } from "../components/registry.ts";
import { convertWith } from "../components/say-type.ts";
import { type Flow, nodesOf } from "../graph.ts";
import { messageOf, type Problem } from "../problem.ts";
import { isDynamic, problemAt } from "./nodes.ts";

/**
 * An unspeakable constant is an error only in these formats. In the others it is a warning, because older
 * applications deploy with one.
 */
const isRefused = ({ input, output }: SmartAudio): boolean => input === "iso8601" || output === "natural";

function faultOf(item: SmartAudio, { settings }: Flow, registry: Registry): string | undefined {
  const { type, data, input, output } = item;
  // An application's own plugin may need a call, a backend or a JVM.
  const isBuiltIn = (plugin: unknown) =>
    registry.all.some(({ layer, component }) => layer === "built-in" && component === plugin);
  if (typeof data !== "string" || !registry.sayTypes(type).every(isBuiltIn)) return undefined;
  try {
    const { language, currency, timeZone } = settings;
    const context = { recorded: false, language, currency, timeZone };
    convertWith((name) => registry.sayTypes(name), type, data, { input, output }, context);
    return undefined;
  } catch (error) {
    // An unknown type or format is reported by the checks of components and configurations.
    return (error as Error).name === "SayItSmartException" ? messageOf(error) : undefined;
  }
}

export const unspeakableConstants = (
  flow: Flow,
  registry: Registry,
  severity: Problem["severity"],
): Problem[] =>
  nodesOf(flow)
    .filter((node) => !isDynamic(node))
    .flatMap((node) =>
      [...node.config.audio.flatMap(({ items }) => items), ...(("slow" in node && node.slow) || [])]
        .filter(
          (item): item is SmartAudio => item.kind === "smart" && isRefused(item) === (severity === "error"),
        )
        .flatMap((item) => faultOf(item, flow, registry) ?? [])
        .map((message) => problemAt(node, "unspeakable", message, severity)),
    );
