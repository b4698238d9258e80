// Finds faults that show only on a real gateway.
import type { AudioItem } from "../audio.ts";
import { givenValues } from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Flow } from "../graph.ts";
import type { Problem } from "../problem.ts";
import type { Effects } from "./effects.ts";
import { canChange, hasWayOut, normalExits } from "./loops.ts";
import { elementComponent, isDynamic, namesOf, problemAt } from "./nodes.ts";
import { loopsAmong } from "./paths.ts";
import type { Routes } from "./routes.ts";

const fixedValues = (node: ElementNode, setting: string): string[] =>
  isDynamic(node) ? [] : givenValues(node.config, setting).filter((value) => typeof value === "string");

const isOn = (node: ElementNode, setting: string): boolean =>
  fixedValues(node, setting).some((value) => value.trim().toLowerCase() === "true");

function bridges({ settings }: Flow, registry: Registry): boolean {
  try {
    return registry.adapter(settings.gateway).bridgedTransfer !== false;
  } catch {
    // The unknown gateway is reported by the check of the application.
    return true;
  }
}

export function unsupportedBridges(flow: Flow, routes: Routes, registry: Registry): Problem[] {
  if (bridges(flow, registry)) return [];
  const message = `it makes a bridged transfer, which the gateway ${flow.settings.gateway} does not offer; make it blind, or return to ICM and transfer there`;
  return [...routes.reachable]
    .filter((node) => elementComponent(node, registry)?.name === "Transfer" && isOn(node, "bridge"))
    .map((node) => problemAt(node, "gateway", message, "warning"));
}

/** What the root document of every VoiceXML Insert declares, without `audium_`. */
const INSERT_VARIABLES = [
  ...["ani", "areacode", "exchange", "dnis", "uui", "iidigits"].map((name) => `telephony_${name}`),
  ...["application", "source", "start"].map((name) => `call_${name}`),
  "element_start_time_millisecs",
];

function collisionsIn(insert: ElementNode): Problem[] {
  const given = [
    ...fixedValues(insert, "session_data").map((name) => [`session_${name}`, `the session data "${name}"`]),
    ...fixedValues(insert, "element_data")
      .map((path) => (path.includes(".") ? path : `${path}.value`))
      .map((path) => [path, `the element data "${path}"`]),
  ];
  const owners = new Map(INSERT_VARIABLES.map((name) => [name, "the call's own data"]));
  return given.flatMap(([name = "", owner = ""]) => {
    const variable = name.replace(/\W/g, "_");
    const first = owners.get(variable) ?? owner;
    owners.set(variable, first);
    if (first === owner) return [];
    const message = `${first} and ${owner} both become the variable audium_${variable}, so the page sees only one; rename one`;
    return problemAt(insert, "name-clash", message, "warning");
  });
}

export const collidingInsertNames = (routes: Routes, registry: Registry): Problem[] =>
  [...routes.reachable]
    .filter((node) => elementComponent(node, registry)?.name === "VoiceXML Insert")
    .flatMap(collisionsIn);

const isBareFile = (item: AudioItem): boolean =>
  item.kind === "static" && item.speech.every((piece) => typeof piece === "string" && piece.trim() === "");

export function spinningAudioLoops(routes: Routes, effects: Effects): Problem[] {
  const itemsOf = (node: ElementNode) => node.config.audio.flatMap(({ items }) => items);
  const playsOnlyFiles = (node: ElementNode): boolean =>
    effects.builtInOf(node)?.name === "Audio" && itemsOf(node).every(isBareFile);
  const mayTakeNoTime = (node: ElementNode): boolean =>
    playsOnlyFiles(node) || !["voice", "unsupported", "subflowCall"].includes(node.kind);
  return loopsAmong([...routes.reachable].filter(mayTakeNoTime), (node) =>
    routes.exitsOf(node, normalExits(node)),
  )
    .filter((loop) => !hasWayOut(loop) || !canChange(loop, effects))
    .flatMap((loop) => {
      const first = loop.find((node) => playsOnlyFiles(node) && itemsOf(node).length > 0);
      const message = `the loop through ${namesOf(loop)} would spin if its audio file were missing; give the file a text to fall back on`;
      return first ? problemAt(first, "loop", message, "warning") : [];
    });
}
