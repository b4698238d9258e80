// Logger instances, and the delivery of events to them.
import { appendFile, mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Call } from "../../core/engine/call.ts";
import { withinTime } from "../../core/engine/invoke.ts";
import { sessionApi } from "../../core/engine/session-api.ts";
import {
  type AdminEvent,
  type CallEvent,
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
import type { LoggerScratch } from "../store/calls.ts";
import { type Application, remembered } from "./applications.ts";
import { loggerCall } from "./logger-call.ts";
import { withoutForgedMetrics } from "./metrics.ts";

const LOGGER_MS = 10_000;

type Logged = Pick<Application, "flow" | "registry">;

type Use = LoggerUse & { serverWide?: boolean };

const notificationOf = ({ flow, registry }: Logged): ErrorNotification | undefined =>
  registry.onError ??
  (flow.global?.errorClass ? registry.find("errorNotification", flow.global.errorClass) : undefined);

/** An application's logger and a common one may share a name. */
const instanceKey = (uses: readonly Use[], use: Use): string =>
  `${uses.filter(({ name }) => name === use.name).indexOf(use)}:${use.name}`;

const folderName = (name: string): string => name.replace(/[/\\]|^\.+$/g, "_");

export class Loggers {
  readonly #environment: () => Promise<Environment>;
  readonly #everywhere: readonly LoggerUse[];
  readonly #report: (what: string, cause: unknown) => void;
  readonly #running = new Map<Application["registry"], Map<string, Promise<RunningLogger>>>();

  constructor(
    environment: () => Promise<Environment>,
    everywhere: readonly LoggerUse[],
    report: (what: string, cause: unknown) => void,
  ) {
    this.#environment = environment;
    this.#everywhere = everywhere;
    this.#report = report;
  }

  /** A logger with no code is passed over: the flow check has named it. */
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

  /** Whether any of these events should leave now rather than ride on in the call record. */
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
    return remembered(ofCode, `${hash}:${index}`, async () => {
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

  /** One logger's failure or slowness is reported, and holds up no other. */
  #guarded(what: string, work: (signal: AbortSignal) => unknown): Promise<unknown> {
    return withinTime(LOGGER_MS, work).catch((error) => this.#report(what, error));
  }

  /** @param scratch is changed in place. */
  async deliver(call: Call, events: readonly CallEvent[], scratch: LoggerScratch = {}): Promise<void> {
    const api = sessionApi(call, AbortSignal.abort());
    const onError = notificationOf(call);
    const notices = onError ? events.filter(isError).filter(({ handled }) => !handled) : [];
    await Promise.all([
      ...this.#usesOf(call).map((use, index, uses) => {
        const wanted = events.filter(({ type }) => wants(use.logger, type));
        if (wanted.length === 0) return undefined;
        return this.#guarded(`logger ${use.name} failed on call ${api.sessionId}`, async (signal) =>
          (await this.#instance(call, call.state.flowHash, use, index)).log(
            structuredClone(wanted),
            loggerCall(call, scratch, instanceKey(uses, use), signal),
            signal,
          ),
        );
      }),
      ...notices.map((error) =>
        this.#guarded(`the error notification failed on call ${api.sessionId}`, (signal) =>
          onError?.notify({ error, call: api, signal, env: call.services.env }),
        ),
      ),
    ]);
  }

  /** A logger that cannot be initialized is skipped, and the event says so. */
  async announce(application: Application, event: AdminEvent): Promise<void> {
    const errors = [...event.errors];
    const running = await Promise.all(
      this.#usesOf(application).map((use, index) =>
        withinTime(LOGGER_MS, () => this.#instance(application, application.hash, use, index)).catch(
          (error) => {
            errors.push(`logger ${use.name}: ${messageOf(error)}`);
          },
        ),
      ),
    );
    const result = event.result === "success" && errors.length > 0 ? "success_with_error" : event.result;
    await Promise.all(
      running.map((logger) =>
        this.#guarded(`a logger failed on the ${event.operation} of ${application.name}`, (signal) =>
          logger?.admin?.({ ...event, result, errors }, signal),
        ),
      ),
    );
  }

  async destroy(): Promise<void> {
    for (const running of [...this.#running.values()].flatMap((ofCode) => [...ofCode.values()]))
      await this.#guarded("a logger failed to stop", async () => (await running).destroy?.());
    this.#running.clear();
  }
}
