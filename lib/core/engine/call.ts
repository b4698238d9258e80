import type { EventBody } from "../flow/components/events.ts";
import type { Registry } from "../flow/components/registry.ts";
import type { DataOptions, ElementDatum, Environment, SharedData } from "../flow/components/session-api.ts";
import { databaseOf, type Users } from "../flow/components/users.ts";
import { type AppSettings, elementNamed, type Flow, type Graph } from "../flow/graph.ts";
import type { Json } from "../flow/json.ts";
import { own, put } from "../flow/record.ts";
import type { Prompt } from "../vxml/page.ts";
import type { CodeWatcher } from "./invoke.ts";
import { noteWrite } from "./past-data.ts";
import { holdsSecret, MASK } from "./secrets.ts";
import type { CallState, Frame, Work, WorkKind } from "./state.ts";
import { stepOf } from "./visit.ts";
import type { Effects } from "./work/effects.ts";

/** What the host provides to the engine. */
export interface Services {
  now(): number;
  env: Environment;
  applicationData: SharedData;
  globalData: SharedData;
  users(database: string): Users;
  /** The result of code that ran in the worker, or undefined if it does not finish within `waitMs`. */
  resultOf(kind: WorkKind, work: Work, waitMs: number): Promise<Effects | undefined>;
  /** Real milliseconds until an answer is due. */
  timeLeft(): number;
  /** Reports an uncaught error in work that a component left running. */
  reportLateError(what: string, cause: unknown): void;
  watcher?: CodeWatcher;
}

const HISTORY_HEAD = 50;
const HISTORY_TAIL = 150;

/** A call during one request: its stored state, with its flow and its components. */
export class Call {
  readonly state: CallState;
  readonly flow: Flow;
  readonly registry: Registry;
  readonly services: Services;
  /** Prompts of the elements run so far, which play at the start of the next page. */
  queued: Prompt[] = [];
  /** How long the queued prompts may take to play. */
  audioMs = 0;
  invalidated = false;
  /** Set on the worker's copy of the call while it runs a background start action. */
  inBackground = false;
  finalPage: string | undefined;
  /** How often this turn has read a value that holds a secret. */
  secretReads = 0;
  readonly userTerms = new Map<string, Json | undefined | Error>();

  constructor(state: CallState, flow: Flow, registry: Registry, services: Services) {
    this.state = state;
    this.flow = flow;
    this.registry = registry;
    this.services = services;
  }

  get settings(): AppSettings {
    return { ...this.flow.settings, ...this.state.changes };
  }

  get frame(): Frame {
    return this.state.frames.at(-1) as Frame;
  }

  get users(): Users {
    return this.services.users(databaseOf(this.flow));
  }

  /**
   * Counts reads of secrets, so that a page made from one can be withheld. Every read of the call's data must use it.
   */
  read<Value>(value: Value): Value {
    if (holdsSecret(value, this.state.secrets)) this.secretReads++;
    return value;
  }

  keepSecret(text: string): void {
    if (text !== "" && !this.state.secrets.includes(text)) this.state.secrets.push(text);
  }

  /** Marks code as handed to the worker. The host sends the job once the turn is stored. */
  offload(): Work {
    this.state.offloaded = true;
    return { turn: this.state.turn, since: this.services.now() };
  }

  graphOf({ flow }: Frame): Graph {
    return own(this.flow.subflows, flow) ?? this.flow.main;
  }

  emit(body: EventBody, at = this.services.now(), element = this.state.running?.name): void {
    const { state } = this;
    state.events.push({ ...body, number: ++state.eventCount, at, element });
  }

  enter(name: string): void {
    const { history, visits } = this.state;
    this.state.running = { name };
    this.state.next = undefined;
    history.push({ element: name, exit: "" });
    if (history.length > HISTORY_HEAD + HISTORY_TAIL) history.splice(HISTORY_HEAD, 1);
    (own(visits, name) ?? put(visits, name, { count: 0, exits: {} })).count++;
    this.emit({ type: "elementEnter" });
  }

  /** Closes the running element, if there is one. An empty exit means that the element was interrupted. */
  leave(exit: string): void {
    const { running, history, visits } = this.state;
    if (!running) return;
    const visit = history.findLast(({ element }) => element === running.name);
    if (visit) visit.exit = exit;
    const exits = own(visits, running.name)?.exits ?? {};
    put(exits, exit, (own(exits, exit) ?? 0) + 1);
    this.emit({ type: "elementExit", exit, ...(running.backend && { backend: running.backend }) });
    if (running.work) {
      const { name: element, work } = running;
      const left = { element, work, flow: this.frame.flow, step: stepOf(this, element, "run") };
      this.state.leftWork = [...(this.state.leftWork ?? []), left];
    }
    this.state.running = undefined;
  }

  /** Takes the call back to the frame at `depth`, where 0 is the main flow. */
  unwind(depth: number): void {
    this.state.frames.length = depth + 1;
  }

  flag(name: string): void {
    if (!this.state.flags.includes(name)) this.state.flags.push(name);
    this.emit({ type: "elementFlag", name });
  }

  setData(element: string, name: string, value: string | number | boolean, options: DataOptions = {}): void {
    const numeric = Number.isInteger(value) ? "int" : "float";
    const natural = typeof value === "number" ? numeric : typeof value === "boolean" ? "boolean" : "string";
    const { log = true, masked = false, type = natural } = options;
    const { elementData } = this.state;
    noteWrite(
      this.state,
      this.frame.flow,
      element,
      name,
      log && !masked && element === this.state.running?.name,
    );
    const inFlow = own(elementData, this.frame.flow) ?? put(elementData, this.frame.flow, {});
    put(own(inFlow, element) ?? put(inFlow, element, {}), name, {
      value: String(value),
      type,
      log,
      ...(options.anyCase && { anyCase: true }),
    });
    if (masked) this.keepSecret(String(value));
    if (!log) return;
    const shown = masked ? { name: `${name}_secureLogging`, value: MASK } : { name, value: String(value) };
    this.emit({ type: "elementData", ...shown, dataType: type });
  }

  clearData(element: string): void {
    const { flow } = this.frame;
    const data = own(own(this.state.elementData, flow), element) ?? {};
    for (const name of Object.keys(data)) {
      noteWrite(this.state, flow, element, name, false);
      delete data[name];
    }
  }

  datumOf(element: string, name: string): ElementDatum | undefined {
    const data = this.dataOf(element) ?? {};
    const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    return (
      own(data, name) ?? Object.entries(data).find(([other, { anyCase }]) => anyCase && isSame(other))?.[1]
    );
  }

  /** An element's data. The name is looked up in the running flow first, then in the flows that called it. */
  dataOf(element: string): Record<string, ElementDatum> | undefined {
    const { frames, elementData } = this.state;
    const home = frames.findLast((frame) => elementNamed(this.graphOf(frame), element));
    const flows = home ? [own(elementData, home.flow)] : Object.values(elementData);
    return flows.map((inFlow) => own(inFlow, element)).find(Boolean);
  }
}
