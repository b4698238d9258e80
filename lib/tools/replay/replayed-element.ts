// One node in a replay. On each visit it runs the node's own code if it can, and follows the log if it cannot.
import type {
  AnswerContext,
  AnswerResult,
  ConfigContext,
  DecisionComponent,
  DynamicConfig,
  ElementComponent,
  PageResult,
  VoiceComponent,
  VoiceContext,
} from "../../core/flow/components/component.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { ComponentCall, ElementCall } from "../../core/flow/components/session-api.ts";
import {
  type ElementConfig,
  type ElementNode,
  EMPTY_CONFIG,
  type Flow,
  type LocalHotlink,
} from "../../core/flow/graph.ts";
import type { Term } from "../../core/flow/text.ts";
import type { Dialog } from "../../core/vxml/page.ts";
import { asLogged } from "../../cvp/logs/recording.ts";
import { helpOfForm, itemsOf, withRecognizedSpeech } from "./caller.ts";
import { takeGatewayData } from "./gateway-data.ts";
import { hideSession, interruption, LISTEN, takeData, takeExit } from "./logged-outcome.ts";
import { playable } from "./playable.ts";
import type { Playback, PlayedVisit } from "./playback.ts";
import { hotlinkTaken, isBuiltIn, reasonInCode, reasonInLog, reasonInPage } from "./reasons.ts";
import { possibleExits, readsUnknown } from "./unknown.ts";
import { unlessStopped, watched } from "./watched-call.ts";

/** What all the nodes of one replayed application share. */
export interface Stage {
  flow: Flow;
  /** The application's real components. */
  registry: Registry;
  /** Every term that the flow reads. */
  reads: readonly Term[];
  /** The names of the nodes that the engine runs unchanged. */
  silent: ReadonlySet<string>;
  /** The call on whose behalf code is running. */
  playback(): Playback;
}

export class ReplayedElement {
  readonly #stage: Stage;
  readonly #node: ElementNode;
  readonly #real: ElementComponent | undefined;
  readonly #builtIn: boolean;
  readonly #hotlinks: readonly LocalHotlink[];

  constructor(stage: Stage, node: ElementNode) {
    const { registry, flow } = stage;
    this.#stage = stage;
    this.#node = node;
    this.#real =
      "component" in node && typeof node.component === "string"
        ? registry.find(node.kind, node.component)
        : undefined;
    this.#builtIn =
      "component" in node ? isBuiltIn(registry, node.component, this.#real) : node.kind === "rules";
    this.#hotlinks = [...(node.config.hotlinks ?? []), ...flow.hotlinks];
  }

  /** Runs first on each visit. */
  configurer(): DynamicConfig {
    return { role: "config", configure: (context) => this.#enter(context) };
  }

  /** A decision for any node that never speaks, since a decision can leave by any exit. */
  component(): VoiceComponent | DecisionComponent {
    const node = this.#node;
    // The engine reads and checks settings before it runs a component, and a stand-in needs none.
    const running = (): ElementComponent | undefined => {
      const { current } = this.#stage.playback();
      return current && !current.reason ? this.#real : undefined;
    };
    const role = node.kind === "voice" || node.kind === "unsupported" ? this.#asVoice() : this.#asDecision();
    return {
      ...role,
      get settings() {
        return running()?.settings;
      },
      validate: (settings) => running()?.validate?.(settings),
    };
  }

  #asDecision(): DecisionComponent {
    return {
      role: "decision",
      exits: Object.keys(this.#node.exits),
      decide: async (context) => {
        const result = await this.#page({ ...context, state: null });
        if (!("forms" in result) && "exit" in result) return result.exit;
        context.call.invalidate();
        throw new Error("the recorded call ends here");
      },
    };
  }

  #asVoice(): VoiceComponent {
    const real = this.#real?.role === "voice" ? this.#real : undefined;
    const hear = async <Result>(context: AnswerContext, work: (given: AnswerContext) => Result) => {
      const playback = this.#stage.playback();
      const visit = playback.current;
      if (!visit || visit.reason || visit.done) return undefined;
      const result = await unlessStopped(playback, () => work(this.#forCode(context)));
      visit.reason ??= playback.stoppedBy;
      if (this.#builtIn) takeGatewayData(context.call, visit.recorded);
      return result;
    };
    return {
      role: "voice",
      exits: Object.keys(this.#node.exits),
      state: real?.state,
      page: (context) => this.#page(context),
      answer: async (context) => {
        const result = await hear(context, (given) => real?.answer?.(given));
        const visit = this.#stage.playback().current as PlayedVisit;
        if (visit.reason) return { again: null };
        if (!result || !("exit" in result)) return result as AnswerResult;
        visit.waiting = undefined;
        // CVP plays an element's last prompts on a page of their own, where the caller could still cut it short.
        visit.done = this.#interruption(visit) !== undefined;
        return visit.done ? { again: null } : result;
      },
      hangUp: real?.hangUp && ((context) => hear(context, (given) => real.hangUp?.(given))),
    };
  }

  #forCode<Context extends { call: ComponentCall }>(context: Context): Context {
    return this.#builtIn ? context : { ...context, call: watched(context.call, this.#stage.playback()) };
  }

  async #enter(context: ConfigContext): Promise<ElementConfig> {
    const { call } = context;
    const node = this.#node;
    const playback = this.#stage.playback();
    const visit = playback.enter(asLogged(node.name), this.#stage.silent);
    if (!visit) {
      call.invalidate();
      return EMPTY_CONFIG;
    }
    visit.builtIn = this.#builtIn;
    if (node.kind === "unsupported") visit.reason = "unported";
    if ("component" in node) visit.reason = reasonInCode(this.#stage.registry, node.kind, node.component);
    const config = await this.#configure(context, visit);
    const link = hotlinkTaken(visit, node.kind === "voice" ? this.#hotlinks : []);
    if (link) visit.inputs.push({ kind: "hotlink", link });
    visit.reason ??= reasonInLog(
      this.#stage.flow,
      playback.recording,
      visit,
      { ...node, config: { ...node.config, settings: config.settings } },
      link,
    );
    if (readsUnknown(call, config.settings)) visit.reason ??= "unlogged";
    visit.hotlinks = [...helpOfForm(call, config), ...this.#hotlinks];
    return visit.reason
      ? { ...EMPTY_CONFIG, before: config.before, after: config.after }
      : playable(call, config, this.#stage.registry);
  }

  async #configure(context: ConfigContext, visit: PlayedVisit): Promise<ElementConfig> {
    const node = this.#node;
    const { registry } = this.#stage;
    const playback = this.#stage.playback();
    let config: ElementConfig | undefined = node.config;
    if ("dynamic" in node && node.dynamic) {
      const { source, base } = node.dynamic;
      const given = {
        ...context,
        call: watched(context.call, playback),
        base: base ? context.base : undefined,
      };
      const reason = reasonInCode(registry, "config", source);
      config = reason
        ? undefined
        : await unlessStopped(playback, () => registry.find("config", source as string)?.configure(given));
      if (!config) {
        visit.reason ??= reason ?? playback.stoppedBy;
        visit.builtIn = false;
        return given.base ?? EMPTY_CONFIG;
      }
    }
    const entries = [...(config.before ?? []), ...(config.after ?? [])];
    visit.configured = new Set(entries.flatMap((entry) => ("name" in entry ? asLogged(entry.name) : [])));
    return config;
  }

  async #page(context: VoiceContext): Promise<PageResult> {
    const playback = this.#stage.playback();
    const visit = playback.current;
    if (!visit) return LISTEN;
    if (!visit.reason && !visit.done) {
      const result = (await unlessStopped(playback, () => this.#run(context, visit))) as PageResult;
      visit.reason ??= playback.stoppedBy;
      const dialog = result && "forms" in result ? result : undefined;
      if (dialog) visit.reason ??= reasonInPage(playback.recording, visit, dialog);
      if (!visit.reason) {
        if (dialog && (dialog.exit === undefined || itemsOf(dialog).some(({ kind }) => kind !== "block"))) {
          visit.waiting = dialog;
          return withRecognizedSpeech(dialog, visit.inputs);
        }
        playback.wallTime = visit.recorded.leftAt;
        if (!result || "returns" in result || this.#node.kind !== "voice" || !this.#interruption(visit))
          return result;
      }
    }
    return this.#followLog(context.call, visit);
  }

  async #run(context: VoiceContext, visit: PlayedVisit): Promise<PageResult | undefined> {
    const node = this.#node;
    const real = this.#real;
    if (node.kind === "rules") {
      const exits = possibleExits(context.call, node.rules, node.otherwise);
      const logged = exits.find((exit) => exit !== undefined && asLogged(exit) === visit.recorded.exit);
      if (logged !== undefined && exits.length > 1) visit.reason = "unlogged";
      const exit = logged ?? exits[0];
      if (exit === undefined) throw new Error("no rule holds, and the decision has no default exit");
      return { exit };
    }
    if (real?.role === "voice") return real.page(this.#forCode(context));
    if (real?.role === "decision") return { exit: await real.decide(this.#forCode(context)) };
    await real?.run(this.#forCode(context));
    return { exit: "done" };
  }

  #interruption({ recorded }: PlayedVisit): Dialog | undefined {
    return interruption(this.#stage.flow, this.#stage.playback().recording, this.#node, recorded);
  }

  #followLog(call: ElementCall, visit: PlayedVisit): PageResult {
    const { reads } = this.#stage;
    const playback = this.#stage.playback();
    visit.waiting = undefined;
    if (visit.reason && this.#node.kind === "voice" && playback.isTimeToListen()) return LISTEN;
    playback.wallTime = visit.recorded.leftAt;
    if (visit.reason) {
      takeData(call, this.#node, visit, reads);
      if (!visit.builtIn) {
        playback.hiddenWriters.add(`"${this.#node.name}"`);
        hideSession(call, reads);
      }
    }
    // A page that only plays audio takes no input but a hotlink.
    const left = visit.reason ? [] : visit.inputs.filter(({ kind }) => kind !== "hotlink");
    visit.inputs.splice(0, visit.inputs.length, ...left);
    const page = this.#interruption(visit);
    visit.waiting = page === LISTEN ? "hang-up" : undefined;
    return page ?? takeExit(call, playback, this.#node, visit.recorded);
  }
}
