// Logger instances, and the delivery of events to them.
import { appendFile, mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Call } from "../engine/call.ts";
import { withinTime } from "../engine/invoke.ts";
import { sessionApi } from "../engine/session-api.ts";
import { type CallEvent, isError } from "../flow/events.ts";
import { type LoggerUse, type RunningLogger, wants } from "../flow/logger.ts";
import type { Environment } from "../flow/session-api.ts";
import { remembered } from "./applications.ts";

const LOGGER_MS = 10_000;

const folderName = (name: string): string => name.replace(/[/\\]|^\.+$/g, "_");

export class Loggers {
  readonly #env: Environment;
  readonly #everywhere: readonly LoggerUse[];
  readonly #report: (what: string, cause: unknown) => void;
  readonly #running = new Map<string, Promise<RunningLogger>>();

  constructor(
    env: Environment,
    everywhere: readonly LoggerUse[],
    report: (what: string, cause: unknown) => void,
  ) {
    this.#env = env;
    this.#everywhere = everywhere;
    this.#report = report;
  }

  /** A logger with no code is passed over: the flow check has named it. */
  #usesOf({ flow, registry }: Call): LoggerUse[] {
    const listed = flow.loggers.flatMap(({ name, component, config }) => {
      const logger = registry.find("logger", component);
      return logger ? [{ name, logger, config }] : [];
    });
    return [...listed, ...registry.globalLoggers, ...this.#everywhere];
  }

  /** Whether any of these events should leave now rather than ride on in the call record. */
  areUrgent(call: Call, events: readonly CallEvent[]): boolean {
    if (call.registry.onError && events.some(isError)) return true;
    return this.#usesOf(call).some(
      ({ logger }) => logger.eachTurn && events.some(({ type }) => wants(logger, type)),
    );
  }

  #instance(
    { state, settings }: Call,
    { name, logger, config }: LoggerUse,
    index: number,
  ): Promise<RunningLogger> {
    const { application } = state;
    const env = this.#env;
    const write = async (file: string, text: string): Promise<void> => {
      if (!env.OFFHOOK_LOG_DIR) return void process.stdout.write(text);
      const folder = join(env.OFFHOOK_LOG_DIR, folderName(application), folderName(name));
      await mkdir(folder, { recursive: true });
      await appendFile(join(folder, basename(file)), text);
    };
    return remembered(this.#running, `${state.flowHash}:${index}`, async () =>
      logger.initialize({ name, application, config, timeZone: settings.timeZone, env, write }),
    );
  }

  /** One logger's failure or slowness is reported, and holds up no other. */
  async deliver(call: Call, events: readonly CallEvent[]): Promise<void> {
    const api = sessionApi(call, AbortSignal.abort());
    const guarded = (who: string, work: (signal: AbortSignal) => unknown): Promise<unknown> =>
      withinTime(LOGGER_MS, work).catch((error) =>
        this.#report(`${who} failed on call ${api.sessionId}`, error),
      );
    const { onError } = call.registry;
    const notices = onError ? events.filter(isError).filter(({ handled }) => !handled) : [];
    await Promise.all([
      ...this.#usesOf(call).map((use, index) => {
        const wanted = events.filter(({ type }) => wants(use.logger, type));
        if (wanted.length === 0) return undefined;
        return guarded(`logger ${use.name}`, async (signal) =>
          (await this.#instance(call, use, index)).log(structuredClone(wanted), api, signal),
        );
      }),
      ...notices.map((error) =>
        guarded("the error notification", (signal) =>
          onError?.notify({ error, call: api, signal, env: this.#env }),
        ),
      ),
    ]);
  }

  async destroy(): Promise<void> {
    for (const running of this.#running.values()) {
      await withinTime(LOGGER_MS, async () => (await running).destroy?.()).catch((error) =>
        this.#report("a logger failed to stop", error),
      );
    }
    this.#running.clear();
  }
}
