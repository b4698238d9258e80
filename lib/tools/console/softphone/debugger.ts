// Stops a call before an element. The turn is made to end there, and the phone holds its next request back. So a
// stopped call has no turn running, and no deadline, lease or fetch that could run out.
import type { Deployed, Host } from "../../../aws/index.ts";
import type { Call } from "../../../core/engine/call.ts";
import { masked } from "../../../core/engine/secrets.ts";
import type { Flow } from "../../../core/flow/graph.ts";
import { termsIn } from "../../../core/flow/text.ts";
import { isAbsent } from "../../staging/absent-code.ts";
import { Interventions, type Place, placeOf } from "../../staging/interventions.ts";
import { onOpened } from "../../staging/opened-calls.ts";
import { CALL_START, usualExit } from "../../staging/stand-in.ts";
import { elementId } from "../diagram/sheets.ts";
import { sourceWords } from "../diagram/words.ts";
import type { Breakpoint, Pause, Resumption } from "../protocol.ts";
import { Failures, sourcesOf } from "./failures.ts";

export interface DebuggerOptions {
  dialled: string;
  breakpoints: readonly Breakpoint[];
  /** Stop where code is absent or fails. */
  ask: boolean;
  offline: boolean;
  /** The elements that offline staging stands in for, and that are asked about instead, each with the reason. */
  offlineElements: ReadonlyMap<string, string>;
}

/** The invoking page hands its parameters to a visit's first page alone, so that page cannot be another. */
const SUBDIALOG_START = /subdialog\W?start/i;

const keyOf = ({ state }: Call, { element, visit }: Place): string =>
  JSON.stringify([state.id, element, visit]);

const dataReadFrom = (flow: Flow, name: string): string[] => [
  ...new Set(
    termsIn([flow.main, flow.subflows]).flatMap((term) =>
      term.term === "element" && term.element === name ? term.variable : [],
    ),
  ),
];

export class Debugger {
  readonly interventions: Interventions;
  breakpoints: readonly Breakpoint[];
  readonly #options: DebuggerOptions;
  readonly #failures: Failures;
  /** The call as the latest turn left it. */
  #call: Call | undefined;
  #stepping = false;
  #detached = false;
  /** The visit that was last let go. */
  #resumed: string | undefined;

  constructor(options: DebuggerOptions) {
    this.#options = options;
    this.breakpoints = options.breakpoints;
    this.interventions = new Interventions(options.dialled);
    this.#failures = new Failures(options.offline);
    const message = options.offlineElements.get(CALL_START);
    if (options.ask && message !== undefined) this.#failures.ofStart = { message, absent: true };
  }

  equip(deployed: Deployed): Deployed {
    return this.interventions.equip(this.#options.ask ? this.#failures.equip(deployed) : deployed);
  }

  /** The host's applications must have been equipped. */
  attach(host: Host): void {
    onOpened(host, (call) => {
      // Only a turn and a call's end have a watcher.
      if (!call.services.watcher || call.state.ending || this.#detached) return;
      this.#call = call;
      if (this.#options.ask) this.#failures.guard(call);
      this.#endTurnAtPauses(call);
    });
    this.interventions.applyTo(host);
  }

  /** For a caller who is hanging up. */
  detach(): void {
    this.#detached = true;
  }

  /** Between elements the engine asks how much time is left, and with none it sends a page that comes straight back. */
  #endTurnAtPauses({ services }: Call): void {
    const { timeLeft, watcher } = services;
    // The start action also runs between elements, and must get its true time.
    let inCode = false;
    services.watcher = {
      async before(...args) {
        await watcher?.before(...args);
        inCode = true;
      },
      async after() {
        inCode = false;
        await watcher?.after();
      },
    };
    services.timeLeft = () => (!inCode && this.pause() ? -1 : timeLeft());
  }

  #whyAsk({ registry }: Call, place: Place): Pick<Pause, "reason" | "message"> | undefined {
    const { node, element, application } = place;
    const { ask, offlineElements, dialled } = this.#options;
    if (!ask || this.interventions.standInAt(place)) return undefined;
    const failure = this.#failures.ofElement;
    if (failure) return { reason: "failed", message: failure.message };
    const offline = application === dialled ? offlineElements.get(element) : undefined;
    if (offline !== undefined) return { reason: "absent", message: offline };
    if (node.kind === "unsupported") return { reason: "absent", message: `Offhook cannot run ${node.what}.` };
    const [, lacking] = sourcesOf(node).find(([role, source]) => isAbsent(registry, role, source)) ?? [];
    return lacking
      ? { reason: "absent", message: `There is no code for ${sourceWords(lacking)}.` }
      : undefined;
  }

  /** Why the call must not go on to its next element, if it must not. */
  pause(): Pause | undefined {
    const call = this.#call;
    if (!call || this.#detached || call.state.running || call.state.ending) return undefined;
    const place = placeOf(call);
    if (!place) return undefined;
    const { application, node } = place;
    const [[, component = ""] = []] = sourcesOf(node);
    if (call.state.turn === 0 && SUBDIALOG_START.test(String(component))) return undefined;
    const element = elementId(call.frame.flow, node.name);
    const paused = (why: Pick<Pause, "reason" | "message"> & Partial<Pause>): Pause => ({
      application,
      element,
      name: node.name,
      exits: [],
      data: [],
      ...why,
      message: why.message && masked(why.message, call.state.secrets),
    });
    const start = this.#failures.ofStart;
    if (start) return paused({ reason: "start", name: "Call start action", message: start.message });
    if (!this.#failures.ofElement && this.#resumed === keyOf(call, place)) return undefined;
    const asked = this.#whyAsk(call, place);
    if (asked)
      return paused({
        ...asked,
        data: dataReadFrom(call.flow, node.name),
        exits: [...new Set([usualExit(node), ...Object.keys(node.exits)])].filter(Boolean),
      });
    if (this.breakpoints.some((one) => one.application === application && one.element === element))
      return paused({ reason: "breakpoint" });
    return this.#stepping ? paused({ reason: "step" }) : undefined;
  }

  /** Throws, and leaves the call stopped, if the pause cannot be answered so. */
  resume(pause: Pause, { action, exit, session = {}, data = {} }: Resumption): void {
    const call = this.#call as Call;
    const place = placeOf(call) as Place;
    const failure = this.#failures.ofElement;
    const goesOn = action === "continue" || action === "step";
    const standsIn = goesOn && (pause.reason === "absent" || pause.reason === "failed");
    if (!goesOn && pause.reason !== "failed") throw new Error(`"${pause.name}" has not failed`);
    if (exit !== undefined && !(standsIn && pause.exits.includes(exit)))
      throw new Error(
        `"${pause.name}" cannot leave by "${exit}"; it may by ${pause.exits.join(", ") || "none"}`,
      );
    if (!standsIn && Object.keys(data).length > 0)
      throw new Error(`"${pause.name}" will make its own element data`);
    const given = <Values extends object>(values: Values) =>
      Object.keys(values).length > 0 ? values : undefined;

    if (standsIn) {
      const standIn = { exit: exit ?? pause.exits[0], data: given(data), session: given(session) };
      this.interventions.add(place, { standIn });
    } else if (given(session)) this.interventions.add(place, { session });
    if (action === "fail" && failure) {
      const error = { ...failure, message: masked(failure.message, call.state.secrets) };
      this.interventions.add(place, { standIn: { error } });
    }
    this.#stepping = action === "step";
    if (pause.reason === "start") {
      this.#failures.ofStart = undefined;
      this.interventions.add(
        { application: place.application, element: CALL_START, visit: 1 },
        { standIn: {} },
      );
    } else {
      this.#failures.ofElement = undefined;
      this.#resumed = keyOf(call, place);
    }
  }
}
