// An application cut off from the world: what would reach a backend, or has no code, is stood in for.

import { builtIns, type Catalog, type Deployed } from "../../aws/index.ts";
import type { AudioItem } from "../../core/flow/audio.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { ElementNode, Flow } from "../../core/flow/graph.ts";
import { isUserTerm, type Term, termsIn } from "../../core/flow/text.ts";
import { hangingUp } from "../replay/player.ts";
import { reasonInCode } from "../replay/reasons.ts";
import { withoutFetchedGrammars } from "../replay/replay-flow.ts";
import type { Stack } from "../stack/index.ts";
import { hasSayType, withPlaceholders } from "./absent-code.ts";
import { endpointsIn, guardNetwork } from "./network-guard.ts";
import { CALL_START, elementsByPath, type StandIn, withStandIns } from "./stand-in.ts";

export const OFFLINE_REFUSAL = "an offline call makes no connections";

function cannotRun(node: ElementNode, registry: Registry): boolean {
  // The user database is a backend too, and here it is empty.
  if (node.kind === "rules") return termsIn(node.rules).some(isUserTerm);
  if (!("component" in node)) return node.kind === "unsupported";
  const reason =
    reasonInCode(registry, node.kind, node.component) ??
    (node.dynamic && reasonInCode(registry, "config", node.dynamic.source));
  return reason !== undefined;
}

/** The paths of the elements, and `CALL_START`, that are known not to run offline before any call is placed. */
export function needingStandIns({ flow, code }: Deployed): string[] {
  const registry = new Registry(code, builtIns);
  const start = flow.onCallStart && reasonInCode(registry, "callStart", flow.onCallStart.source);
  const elements = [...elementsByPath(flow)].filter(([, node]) => cannotRun(node, registry));
  return [...(start ? [CALL_START] : []), ...elements.map(([path]) => path)];
}

/** Say It Smart would fail on data that a stand-in made up or left out, and that is no fault of the flow. */
function sayable(flow: Flow, registry: Registry, paths: readonly string[]): Flow {
  const elements = elementsByPath(flow);
  const names = paths.map((path) => elements.get(path)?.name);
  const doubtful = (term: Term): boolean =>
    term.term === "element"
      ? names.includes(term.element)
      : isUserTerm(term) || (paths.length > 0 && (term.term === "session" || term.term === "local"));
  const canSay = (item: AudioItem): boolean =>
    item.kind !== "smart" || (!termsIn(item).some(doubtful) && hasSayType(registry, item.type));
  return withPlaceholders(flow, canSay);
}

function cutOff(deployed: Deployed, given: ReadonlyMap<string, StandIn>): Deployed {
  const { flow, code } = deployed;
  const registry = new Registry(code, builtIns);
  const standIns = new Map([...needingStandIns(deployed).map((path) => [path, {}] as const), ...given]);
  const alone: Flow = {
    ...sayable(flow, registry, [...standIns.keys()]),
    hotlinks: flow.hotlinks.map(withoutFetchedGrammars),
    hotevents: flow.hotevents.filter(({ component }) => !reasonInCode(registry, "hotevent", component)),
    onCallStart: flow.onCallStart && { ...flow.onCallStart, background: false },
    onCallEnd: undefined,
    onAppStart: flow.onAppStart
      .filter(({ component }) => !reasonInCode(registry, "appStart", component))
      .map(({ component }) => ({ component, cancelsDeploy: false })),
    onAppEnd: [],
    loggers: [],
    global: undefined,
  };
  return withStandIns(
    { flow: alone, code: { ...code, common: { default: code.common?.default } } },
    standIns,
  );
}

/** The application has no end action, logger or error notification, and a transfer to another one ends the call. */
export const offlineCatalog = (
  deployed: Deployed,
  standIns: ReadonlyMap<string, StandIn>,
): Required<Omit<Catalog, "loadArchive">> => ({
  names: async () => [deployed.flow.name],
  async load(name) {
    const own = cutOff(deployed, standIns);
    return name === deployed.flow.name ? own : hangingUp(own.flow, name);
  },
});

/** Has an application's Java stood in for, as if it were absent. */
export const withoutJava = (deployed: Deployed): Deployed => ({
  ...deployed,
  code: { ...deployed.code, java: undefined },
});

/** For a phone, which then reaches nothing but the stack and invokes no other application. */
export const offlineFetch =
  (stack: Pick<Stack, "url">, onRefused: () => void, send?: typeof fetch): typeof fetch =>
  async (address, init) => {
    const invokes = `${address}&${init?.body}`.includes("audium_caller=");
    if (String(address).split("?")[0] === stack.url && !invokes) return (send ?? fetch)(address, init);
    onRefused();
    throw new Error(OFFLINE_REFUSAL);
  };

/** Stops every connection of the process but the stack's own. The phone must use the `fetch` that this gives. */
export function keepOffline(stack: Stack, onRefused: () => void): { fetch: typeof fetch; release(): void } {
  const guard = guardNetwork(onRefused, OFFLINE_REFUSAL);
  for (const url of [stack.url, ...endpointsIn(stack.env)]) guard.allow(url);
  return { release: guard.release, fetch: offlineFetch(stack, onRefused, stack.directFetch) };
}
