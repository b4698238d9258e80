// One turn: take the browser's answer, and run elements until one needs the caller.
import { holdAudio } from "../flow/audio-path.ts";
import { type ApplicationTransfer, type ElementNode, graphsOf } from "../flow/graph.ts";
import type { Json } from "../flow/json.ts";
import { own } from "../flow/record.ts";
import type { Dialog } from "../vxml/page.ts";
import type { Answer, Report } from "./answer.ts";
import type { Call } from "./call.ts";
import { answerElement, runElement } from "./element.ts";
import { markEnding } from "./end.ts";
import { detectsAudioLoop } from "./failures/audio-loop.ts";
import { logError } from "./failures/errors.ts";
import { isSubdialog } from "./failures/failure-events.ts";
import { failurePage } from "./failures/failure-pages.ts";
import { failCall, onBrowserError, onError } from "./failures/recovery.ts";
import { adapterOf } from "./pages/browser.ts";
import { CARRY_ON, HOLD, waitingDialog } from "./pages/hold.ts";
import { disconnectPage, exitPage, returnPage } from "./pages/last-pages.ts";
import { type Addresses, dialogPage } from "./pages/page.ts";
import { soundsOf } from "./pages/prompts.ts";
import { wordsOfReported } from "./played.ts";
import type { Parameters } from "./requests.ts";
import { maskEvents } from "./secrets.ts";
import { evaluate, substitute } from "./terms.ts";
import { loadUserTerms } from "./user-terms.ts";
import { nodeNamed, placeOf, type Stop, type Submitted, takeExit } from "./visit.ts";
import { hangUpElement } from "./voice-element.ts";
import { playOutDialog, waitsForPrompts } from "./work/after-prompts.ts";
import { collectBackground, runStartAction } from "./work/background.ts";
import { slowAudio } from "./work/slow.ts";

export type Outcome = { page: string } | { transfer: { application: string; session: Record<string, Json> } };

/** Whether a new call may begin its flow. On `hold` the application is starting; on `full` it has reached its cap. */
export type Admission = "open" | "hold" | "full" | "suspended";

const STEPS_PER_TURN = 500;
/** The loop guard allows this many steps, plus one for each element of the flow. */
const STEPS_WITHOUT_CALLER = 1000;
const MISSING_AUDIO = "faster than its audio can play; is a file missing?";

class Turn {
  readonly #call: Call;
  readonly #addresses: Addresses;
  readonly #admission: Admission;
  readonly #halfTime: number;
  #steps = 0;
  /** Set when the browser has just played all its prompts, so that the next element need not wait for them again. */
  #playedOut = false;

  constructor(call: Call, addresses: Addresses, admission: Admission) {
    this.#admission = admission;
    this.#call = call;
    this.#addresses = addresses;
    this.#halfTime = call.services.timeLeft() / 2;
  }

  /** Runs `first`, then follows the flow until there is an outcome. Every error takes the error path. */
  async run(first: () => Promise<Outcome | undefined>): Promise<Outcome> {
    const { state, services } = this.#call;
    let outcome: Outcome | undefined;
    for (let work = first; !outcome; work = () => this.#step()) {
      outcome = await work().catch((error) => onError(this.#call, this.#addresses, error));
    }
    state.turn++;
    state.pageAt = services.now();
    maskEvents(state.events, state.secrets);
    return outcome;
  }

  async start(): Promise<Outcome | undefined> {
    const call = this.#call;
    const { state, flow } = call;
    const notAdmitted = this.#holdOrRefuse();
    if (notAdmitted) return notAdmitted;
    state.next = flow.main.start;
    if (flow.onCallStart?.background) {
      state.background = call.offload();
      return undefined;
    }
    try {
      await runStartAction(call);
      return undefined;
    } catch (error) {
      logError(call, error, { during: "start" });
      return this.#fail();
    }
  }

  /** The page for a call that may not begin its flow now, or undefined if it may. */
  #holdOrRefuse(): Outcome | undefined {
    const call = this.#call;
    const { state, settings } = call;
    if (this.#admission === "full" && isSubdialog(call)) {
      state.waiting = undefined;
      markEnding(call, "disconnect", "max_ports");
      return { page: failurePage(call, this.#addresses, "unavailable") };
    }
    const waited = state.waiting;
    state.waiting = this.#admission === "hold" || this.#admission === "full" || undefined;
    if (state.waiting) {
      const src = (waited ? undefined : settings.initialHoldAudio) ?? settings.mainHoldAudio;
      return this.#endPageWith(waitingDialog(call, holdAudio(src)));
    }
    if (this.#admission === "suspended") {
      markEnding(call, "disconnect", "suspended");
      const message = { sounds: soundsOf(call, settings.suspendedAudio), bargeIn: false };
      return { page: failurePage(call, this.#addresses, "suspended", message) };
    }
    return undefined;
  }

  async resume({ report, interactions, input, uploads }: Answer): Promise<Outcome | undefined> {
    const call = this.#call;
    const { state } = call;
    this.#playedOut = state.playingOut === true && report.kind === "input";
    state.playingOut = undefined;
    if (state.running) await loadUserTerms(call, nodeNamed(call, state.running.name));
    this.#logInteractions(interactions);
    switch (report.kind) {
      case "hangup":
      case "transfer":
        return this.#closeLine(report.kind, { input, uploads });
      case "fault":
        call.emit({ type: "systemError", message: report.message });
        return this.#fail();
      case "error":
      case "abandon":
        return onBrowserError(call, this.#addresses, report);
      case "hotlink":
      case "hotevent":
        return this.#followHotlinkOrHotevent(report);
      case "input":
        return state.waiting ? this.start() : this.#takeInput({ input, uploads });
    }
  }

  async #closeLine(how: "hangup" | "transfer", submitted: Submitted): Promise<Outcome> {
    const call = this.#call;
    const { state } = call;
    if (state.running && state.running.exit === undefined) {
      await hangUpElement(call, nodeNamed(call, state.running.name), submitted).catch((error) =>
        logError(call, error),
      );
    }
    markEnding(call, how === "hangup" ? "hangup" : "call_transfer", state.waiting ? "max_ports" : "normal");
    return { page: exitPage(adapterOf(call)) };
  }

  async #takeInput(submitted: Submitted): Promise<Outcome | undefined> {
    const call = this.#call;
    const { state } = call;
    await collectBackground(call);
    if (!state.running) return undefined;
    const stop = await answerElement(call, nodeNamed(call, state.running.name), submitted);
    state.errors = 0;
    return this.#outcomeOf(stop);
  }

  #logInteractions(interactions: Answer["interactions"]): void {
    const call = this.#call;
    const { running, pageAt } = call.state;
    const plays = new Map<string, number>();
    for (const { action, value, elapsedMs } of interactions) {
      const attempt = action === "audio_group" ? (plays.get(value) ?? 0) + 1 : 0;
      if (attempt > 0) plays.set(value, attempt);
      const words =
        attempt > 0 && running && wordsOfReported(call, nodeNamed(call, running.name), value, attempt);
      call.emit(
        { type: "defaultInteraction", action, value, ...(words && { words }) },
        Math.min(pageAt + elapsedMs, call.services.now()),
      );
    }
  }

  #followHotlinkOrHotevent({ kind, name }: Extract<Report, { name: string }>): undefined {
    const call = this.#call;
    const { running, waiting } = call.state;
    if (waiting) throw new Error(`the browser reported the ${kind} "${name}" before the flow began`);
    const bare = kind === "hotlink" ? name.replace(/^(?:local|global):/, "") : name;
    if (kind === "hotlink" && name.startsWith("local:") && running) {
      const node = nodeNamed(call, running.name);
      if (node.config.hotlinks?.some((link) => link.name === bare)) {
        call.emit({ type: kind, name: bare });
        return takeExit(call, node, bare);
      }
    }
    const { target } = call.flow[`${kind}s`].find((candidate) => candidate.name === bare) ?? {};
    if (target === undefined)
      throw new Error(`the browser reported the ${kind} "${bare}", which the flow lacks`);
    call.emit({ type: kind, name: bare });
    call.leave("");
    call.unwind(0);
    call.state.next = target;
    return undefined;
  }

  async #step(): Promise<Outcome | undefined> {
    const call = this.#call;
    const { state } = call;
    const { next = { to: "hangUp" } } = state;
    if (call.invalidated) return this.#outcomeOf(undefined);
    if (typeof next !== "string") {
      if (next.to === "application")
        return call.queued.length > 0 ? this.#endPageWith(HOLD) : this.#transfer(next);
      markEnding(call, "disconnect", "normal");
      return { page: disconnectPage(call, this.#addresses) };
    }
    const node = nodeNamed(call, next);
    const pause = this.#playedOut ? undefined : this.#pageBreakBefore(node);
    if (pause) return this.#endPageWith(pause);
    this.#playedOut = false;
    this.#steps++;
    if (++state.unheard.steps > STEPS_WITHOUT_CALLER && this.#exceedsStepLimit()) {
      return this.#failLoop("without ever waiting for the caller");
    }
    return this.#outcomeOf(await runElement(call, node));
  }

  #failLoop(fault: string): Outcome {
    const call = this.#call;
    const loop = [...new Set(call.state.history.slice(-20).map(({ element }) => `"${element}"`))].join(", ");
    call.emit({ type: "systemError", message: `the flow loops through ${loop} ${fault}` });
    return this.#fail();
  }

  #exceedsStepLimit(): boolean {
    // Not `nodesOf`, which would copy every node at each step of a long run.
    const size = graphsOf(this.#call.flow).reduce((sum, [, graph]) => sum + graph.elements.length, 0);
    return this.#call.state.unheard.steps > STEPS_WITHOUT_CALLER + size;
  }

  /** The dialog with which the page must end before this node runs, or undefined if the node can run now. */
  #pageBreakBefore(node: ElementNode): Dialog | undefined {
    const { state, queued, registry, services } = this.#call;
    if (waitsForPrompts(this.#call, node)) {
      this.#resetLoopGuard(false);
      return playOutDialog(this.#call);
    }
    if (state.unheard.speakers.includes(placeOf(this.#call, node.name))) return HOLD;
    if (this.#steps >= STEPS_PER_TURN || services.timeLeft() < this.#halfTime) return CARRY_ON;
    if (queued.length === 0 || !("component" in node)) return undefined;
    const reachesBackend = [node.component, node.dynamic?.source].some((source) =>
      typeof source === "string"
        ? registry.named(source).some((found) => "backend" in found && found.backend)
        : source !== undefined,
    );
    if (reachesBackend && !slowAudio(this.#call, node)) return state.holding ? HOLD : CARRY_ON;
    return node.kind === "voice" && node.config.properties ? CARRY_ON : undefined;
  }

  #endPageWith(dialog: Dialog): Outcome {
    if (detectsAudioLoop(this.#call, dialog)) return this.#failLoop(MISSING_AUDIO);
    if (dialog === HOLD) this.#resetLoopGuard(true);
    return { page: dialogPage(this.#call, this.#addresses, dialog) };
  }

  #resetLoopGuard(holding: boolean): void {
    Object.assign(this.#call.state, { holding, unheard: { steps: 0, speakers: [] } });
  }

  #outcomeOf(stop: Stop): Outcome | undefined {
    const call = this.#call;
    if (call.invalidated) {
      const last =
        stop && "dialog" in stop && stop.last && dialogPage(call, this.#addresses, stop.dialog, stop.config);
      markEnding(call, "app_session_complete", "invalidated");
      return { page: last || disconnectPage(call, this.#addresses) };
    }
    if (!stop) return undefined;
    if ("returns" in stop) {
      const page = returnPage(call, this.#addresses, stop.returns);
      markEnding(call, "app_session_complete", "normal");
      return { page };
    }
    if (detectsAudioLoop(call, stop.dialog)) return this.#failLoop(MISSING_AUDIO);
    const page = dialogPage(call, this.#addresses, stop.dialog, stop.config);
    if (stop.dialog.forms.some(({ items }) => items.some(({ kind }) => kind !== "block")))
      this.#resetLoopGuard(false);
    return { page };
  }

  #fail(): Outcome {
    return failCall(this.#call, this.#addresses);
  }

  async #transfer(target: ApplicationTransfer): Promise<Outcome> {
    const call = this.#call;
    const { application, session, elements } = target;
    await loadUserTerms(call, target);
    const { state } = call;
    const carried = [
      ...session.map((name) => [`${state.application}_${name}`, own(state.session, name)]),
      ...elements.map((from) => [
        `${from.element}_${from.variable}`,
        evaluate(call, { term: "element", ...from }),
      ]),
    ];
    const name = substitute(call, application).trim();
    markEnding(call, `application_transfer:${name}`, "normal");
    return {
      transfer: {
        application: name,
        session: Object.fromEntries(carried.filter(([, value]) => value !== undefined)),
      },
    };
  }
}

export function firstTurn(
  call: Call,
  addresses: Addresses,
  parameters: Parameters,
  admission: Admission,
): Promise<Outcome> {
  const turn = new Turn(call, addresses, admission);
  call.emit({ type: "start", parameters });
  return turn.run(() => turn.start());
}

/** @param admission matters only to a call that is still waiting to begin. */
export function nextTurn(
  call: Call,
  addresses: Addresses,
  answer: Answer,
  admission: Admission,
): Promise<Outcome> {
  const turn = new Turn(call, addresses, admission);
  return turn.run(() => turn.resume(answer));
}
