// An application, made safe to replay: the same graph, on components that follow a recording.
import type { CallStartAction, Component } from "../../core/flow/components/component.ts";
import type { ApplicationCode, Registry } from "../../core/flow/components/registry.ts";
import {
  type ElementNode,
  type Flow,
  type Graph,
  type LocalHotlink,
  nodesOf,
} from "../../core/flow/graph.ts";
import { mapValues } from "../../core/flow/record.ts";
import { isUserTerm, termsIn } from "../../core/flow/text.ts";
import { asLogged, type Recording, withoutDelimiter } from "../../cvp/logs/recording.ts";
import { hideSession } from "./logged-outcome.ts";
import type { Playback } from "./playback.ts";
import { reasonInCode } from "./reasons.ts";
import { ReplayedElement, type Stage } from "./replayed-element.ts";
import { UNKNOWN } from "./unknown.ts";
import { unlessStopped, watched } from "./watched-call.ts";

/** A request parameter that tells apart calls whose first requests are alike. It never becomes session data. */
export const SERIAL_PARAMETER = "offhook_replay";
const SOURCE_VARIABLE = "offhook_replay_source";
const START = "#replay/start";

const isSubflowEdge = ({ kind }: ElementNode): boolean => kind.startsWith("subflow");
const runsUnchanged = (node: ElementNode): boolean => node.kind === "flag" || isSubflowEdge(node);

/** User terms become unknown, and the source application is read from where the start puts it. */
const withLoggedTerms = (flow: Flow): Flow =>
  JSON.parse(JSON.stringify(flow), (_, value) => {
    const [term] = typeof value?.term === "string" ? termsIn(value) : [];
    if (!term || term !== value) return value;
    if (term.term === "call" && term.field === "source") return { term: "session", name: SOURCE_VARIABLE };
    return isUserTerm(term) ? UNKNOWN : value;
  });

/** The phone must not fetch a grammar. A link left with none gets keys that no caller presses. */
export function withoutFetchedGrammars<Link extends LocalHotlink>(link: Link): Link {
  const inline = link.dtmf?.length || link.speech?.length;
  return { ...link, dtmf: inline ? link.dtmf : ["AAAA"], dtmfGrammar: undefined, speechGrammar: undefined };
}

function startAction({ flow, registry, reads, playback: current }: Stage): CallStartAction {
  return {
    role: "callStart",
    async run(context) {
      const { call } = context;
      const playback = current();
      // After a transfer to itself, the application begins a visit that has a recording of its own.
      if (playback.sessionId) throw new Error("the recorded visit is over");
      playback.sessionId = call.sessionId;
      const { start, visits, result } = playback.recording;
      call.session.delete(SERIAL_PARAMETER);
      // CVP under ICM keeps the numbers as session data too, and then logs them as parameters.
      for (const [name, value] of playback.recording.parameters) call.session.set(name, value);
      const source = start.get("source");
      if (source !== undefined) {
        call.session.set(SOURCE_VARIABLE, source);
        playback.hiddenWriters.add(`the application ${source}`);
      }
      if (flow.onCallStart) {
        const { source: code, background } = flow.onCallStart;
        const run = (): unknown =>
          registry.find("callStart", code as string)?.run({ ...context, call: watched(call, playback) });
        playback.startReason = reasonInCode(registry, "callStart", code);
        if (!playback.startReason) {
          await unlessStopped(playback, run).catch((error) => {
            if (!background) throw error;
          });
          playback.startReason = playback.stoppedBy;
        }
        if (playback.startReason) {
          playback.hiddenWriters.add("the call start action");
          if (visits.length === 0 && result === "error")
            throw new Error(start.get("error") || "the log shows that it failed");
        }
      }
      if (playback.hiddenWriters.size > 0) hideSession(call, reads);
    },
  };
}

/**
 * The result has no end action, application hook, logger or error notification.
 * @param playback gives the call on whose behalf code is running.
 */
export function replayable(
  original: Flow,
  code: ApplicationCode,
  registry: Registry,
  playback: () => Playback,
): { flow: Flow; code: ApplicationCode } {
  const flow = withLoggedTerms(original);
  const reads = [...new Map(termsIn(original).map((term) => [JSON.stringify(term), term])).values()];
  const silent = new Set(nodesOf(flow).flatMap((node) => (runsUnchanged(node) ? asLogged(node.name) : [])));
  const stage: Stage = { flow, registry, reads, silent, playback };
  const components = new Map<string, Component>([[START, startAction(stage)]]);
  const replayed = (node: ElementNode): ElementNode => {
    if (runsUnchanged(node)) return node;
    const element = new ReplayedElement(stage, node);
    const component = `#replay/${components.size}`;
    const source = `${component}#enter`;
    const made = element.component();
    components.set(component, made).set(source, element.configurer());
    const config = { ...node.config, hotlinks: node.config.hotlinks?.map(withoutFetchedGrammars) };
    return {
      kind: made.role,
      name: node.name,
      component,
      dynamic: { source, base: true },
      config,
      exits: node.exits,
    };
  };
  const { root } = flow.settings;
  const graphOf = (graph: Graph): Graph => ({ ...graph, elements: graph.elements.map(replayed) });
  return {
    flow: {
      ...flow,
      // Many calls share the processor, and none should differ for want of time.
      settings: {
        ...flow.settings,
        root: { ...root, properties: { ...root.properties, fetchtimeout: "60s" } },
      },
      main: graphOf(flow.main),
      subflows: mapValues(flow.subflows, graphOf),
      hotlinks: flow.hotlinks.map(withoutFetchedGrammars),
      onCallStart: { source: START, background: false },
      onCallEnd: undefined,
      onAppStart: [],
      onAppEnd: [],
      loggers: [],
      global: undefined,
    },
    code: { ...code, common: { default: { ...code.common?.default, ...Object.fromEntries(components) } } },
  };
}

/**
 * Gives a function that keeps the visits which both servers log alike. How CVP logs the edges of a subflow is
 * unverified, and the elements around them show the same path.
 */
export function comparableIn(flow: Flow): (recording: Recording) => Recording {
  const nodes = nodesOf(flow);
  const elements = new Set(nodes.filter((node) => !isSubflowEdge(node)).map(({ name }) => asLogged(name)));
  const edges = new Set(nodes.filter(isSubflowEdge).map(({ name }) => asLogged(name)));
  const prefixes = Object.keys(flow.subflows).map((name) => `${asLogged(name)}.`);
  const bare = (name: string): string =>
    elements.has(name) ? name : name.slice(prefixes.find((prefix) => name.startsWith(prefix))?.length ?? 0);
  const names = new Set(nodes.flatMap(({ name, exits }) => [name, ...Object.keys(exits)]).map(asLogged));
  const restorers = new Map<string | undefined, Map<string, string>>([[undefined, new Map()]]);
  /** The flow's name for one from which the logger deleted its delimiter. */
  const restored = (name: string, delimiter: string | undefined): string => {
    const known =
      restorers.get(delimiter) ?? new Map([...names].map((one) => [withoutDelimiter(one, delimiter), one]));
    restorers.set(delimiter, known);
    return names.has(name) ? name : (known.get(name) ?? name);
  };
  return (recording) => ({
    ...recording,
    visits: recording.visits
      .map((visit) => ({
        ...visit,
        element: restored(bare(visit.element), recording.delimiter),
        exit: restored(visit.exit, recording.delimiter),
      }))
      .filter(({ element }) => elements.has(element) || !edges.has(element)),
  });
}
