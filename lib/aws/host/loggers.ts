// Logger instances, and the delivery of events to them.
import { appendFile, mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Call } from "../../core/engine/call.ts";
import { runUserCode } from "../../core/engine/invoke.ts";
import { readOnlyApi } from "../../core/engine/session-api.ts";
import type { Awaitable } from "../../core/flow/components/component.ts";
import {
  type AdminEvent,
  type CallEvent,
  type ErrorEvent,
  type EventType,
  isError,
} from "../../core/flow/components/events.ts";
import {
  type ErrorNotification,
  type LoggerUse,
  type RunningLogger,
  wants,
} from "../../core/flow/components/logger.ts";
import type { Environment } from "../../core/flow/components/session-api.ts";
import type { LoggerInstance } from "../../core/flow/graph.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { cached } from "../store/cached.ts";
import type { LoggerScratch } from "../store/deliveries.ts";
import type { Application } from "./applications.ts";
import type { Host } from "./host.ts";
import { loggerCall } from "./logger-call.ts";
import { withoutForgedMetrics } from "./metrics.ts";

const LOGGER_MS = 10_000;

type Logged = Pick<Application, "flow" | "registry">;

type Reporter = Pick<Host, "report" | "reportLateError">;

/** A logger or the error notification, ready to be given its events. */
export interface Recipient {
  /** Identifies the recipient in the store, so it is the same on every instance. */
  name: string;
  what: string;
  run(): Promise<unknown>;
}

type Use = LoggerUse & { serverWide?: boolean };

const notificationOf = ({ flow, registry }: Logged): ErrorNotification | undefined =>
  registry.onError ??
  (flow.global?.errorClass ? registry.find("errorNotification", flow.global.errorClass) : undefined);

/** Includes an index, because an application's logger and a common logger may share a name. */
const instanceKey = (uses: readonly Use[], use: Use): string =>
  `${uses.filter(({ name }) => name === use.name).indexOf(use)}:${use.name}`;

const folderName = (name: string): string => name.replace(/[/\\]|^\.+$/g, "_");

export class Loggers {
  readonly #environment: () => Promise<Environment>;
  readonly #everywhere: readonly LoggerUse[];
  readonly #reporter: Reporter;
  readonly #running = new Map<Application["registry"], Map<string, Promise<RunningLogger>>>();

  constructor(environment: () => Promise<Environment>, everywhere: readonly LoggerUse[], reporter: Reporter) {
    this.#environment = environment;
    this.#everywhere = everywhere;
    this.#reporter = reporter;
  }

  /** A logger with no code is skipped, since the flow check has already reported it. */
  #usesOf({ flow, registry }: Logged): Use[] {
    const found = (instances: readonly LoggerInstance[], serverWide: boolean): Use[] =>
      instances.flatMap(({ name, component, config }) => {
        const logger = registry.find("logger", component);
        return logger ? [{ name, logger, config, serverWide }] : [];
      });
    return [
      ...found(flow.loggers, false),
      ...found(flow.global?.loggers ?? [], true),
      ...registry.globalLoggers,
      ...this.#everywhere,
    ];
  }

  anyWants(call: Call, type: EventType): boolean {
    return this.#usesOf(call).some(({ logger }) => wants(logger, type));
  }

  /** Whether any of these events must be sent now, instead of waiting in the call's record. */
  areUrgent(call: Call, events: readonly CallEvent[]): boolean {
    if (events.some(isError) && notificationOf(call)) return true;
    return this.#usesOf(call).some(
      ({ logger }) => logger.eachTurn && events.some(({ type }) => wants(logger, type)),
    );
  }

  #instance(
    { flow, registry }: Logged,
    hash: string,
    { name, logger, config, serverWide }: Use,
    index: number,
  ): Promise<RunningLogger> {
    const ofCode = this.#running.get(registry) ?? new Map<string, Promise<RunningLogger>>();
    this.#running.set(registry, ofCode);
    return cached(ofCode, `${hash}:${index}`, async () => {
      const env = await this.#environment();
      const write = async (file: string, text: string): Promise<void> => {
        if (!env.OFFHOOK_LOG_DIR)
          return void process.stdout.write(withoutForgedMetrics(text, env.OFFHOOK_METRICS));
        const folder = join(
          env.OFFHOOK_LOG_DIR,
          logger.serverWide || serverWide ? "" : folderName(flow.name),
          folderName(name),
        );
        await mkdir(folder, { recursive: true });
        await appendFile(join(folder, basename(file)), text);
      };
      return logger.initialize({
        name,
        application: flow.name,
        config,
        timeZone: flow.settings.timeZone,
        env,
        write,
      });
    });
  }

  #run<Result>(what: string, work: (signal: AbortSignal) => Awaitable<Result>): Promise<Result> {
    return runUserCode(LOGGER_MS, work, (error) => this.#reporter.reportLateError(what, error));
  }

  /** Reports a logger's failure or timeout instead of throwing, so that the other loggers still run. */
  #guarded(what: string, when: string, work: (signal: AbortSignal) => unknown): Promise<unknown> {
    return this.#run(what, work).catch((error) => this.#reporter.report(`${what} failed ${when}`, error));
  }

  /** @param scratch is changed in place as the recipients run. */
  recipients(call: Call, events: readonly CallEvent[], scratch: LoggerScratch): Recipient[] {
    const api = readOnlyApi(call);
    const when = `on call ${api.sessionId}`;
    const loggers = this.#usesOf(call).flatMap((use, index, uses): Recipient[] => {
      const wanted = events.filter(({ type }) => wants(use.logger, type));
      const [name, what] = [instanceKey(uses, use), `logger ${use.name}`];
      const log = async (signal: AbortSignal): Promise<unknown> =>
        (await this.#instance(call, call.state.flowHash, use, index)).log(
          structuredClone(wanted),
          loggerCall(call, scratch, name, signal),
          signal,
        );
      return wanted.length > 0 ? [{ name, what, run: () => this.#guarded(what, when, log) }] : [];
    });
    const onError = notificationOf(call);
    const errors = events.filter(isError).filter(({ handled }) => !handled);
    if (!onError || errors.length === 0) return loggers;
    const what = "the error notification";
    const notify = (error: ErrorEvent): Promise<unknown> =>
      this.#guarded(what, when, (signal) =>
        onError.notify({ error, call: api, signal, env: call.services.env }),
      );
    return [...loggers, { name: "notification", what, run: () => Promise.all(errors.map(notify)) }];
  }

  /** A logger that cannot be initialized is skipped, and the event says so. */
  async announce(application: Application, event: AdminEvent): Promise<void> {
    const errors = [...event.errors];
    const running = await Promise.all(
      this.#usesOf(application).map((use, index) =>
        this.#run(`logger ${use.name}`, () =>
          this.#instance(application, application.hash, use, index),
        ).catch((error) => {
          errors.push(`logger ${use.name}: ${messageOf(error)}`);
        }),
      ),
    );
    const result = event.result === "success" && errors.length > 0 ? "success_with_error" : event.result;
    await Promise.all(
      running.map((logger) =>
        this.#guarded("a logger", `on the ${event.operation} of ${application.name}`, (signal) =>
          logger?.admin?.({ ...event, result, errors }, signal),
        ),
      ),
    );
  }

  async destroy(): Promise<void> {
    for (const running of [...this.#running.values()].flatMap((ofCode) => [...ofCode.values()]))
      await this.#guarded("a logger", "to stop", async () => (await running).destroy?.());
    this.#running.clear();
  }
}
