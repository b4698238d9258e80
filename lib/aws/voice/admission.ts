// Whether a new call may begin, and on which version.

import { setTimeout as sleep } from "node:timers/promises";
import type { Admission } from "../../core/engine/run-flow.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { ensureStarted } from "../host/lifecycle.ts";
import { poll } from "../host/poll.ts";
import type { ApplicationVersions, Version } from "../store/versions.ts";
import { UnknownApplication } from "./unserved.ts";

/** How long a caller waits in silence for start hooks, before hearing hold audio. */
const START_WAIT_MS = 2000;
/** The pause between rounds of hold audio. Without it, a call with no audio would ask for a slot in a tight loop. */
const SLOT_WAIT_MS = 1000;
/** The shortest time between two notes that a replaced version is still served. */
const NOTE_SERVED_MS = 30_000;

const hasFinishedStarting = ({ versions }: ApplicationVersions, { version }: Application): boolean =>
  versions.some((one) => one.version === version && ["running", "cancelled"].includes(one.status));

export class Admissions {
  readonly #host: Host;
  readonly #known = new Map<string, { appVersions: ApplicationVersions; at: number }>();

  constructor(host: Host) {
    this.#host = host;
  }

  /**
   * Every new call would read the same partition, so an instance caches a started version's record for a few seconds.
   * An application with a cap is read every time, so that a lowered cap applies at once.
   */
  async #versionsOf(application: Application): Promise<ApplicationVersions> {
    const host = this.#host;
    const known = this.#known.get(application.name);
    if (known && performance.now() - known.at < host.settings.statusMs) return known.appVersions;
    const at = performance.now();
    let appVersions = await host.versions.of(application.name);
    if (appVersions.controls.released === application.version) return appVersions;
    if (!hasFinishedStarting(appVersions, application)) {
      await ensureStarted(host, application, appVersions);
      await poll(START_WAIT_MS, async () => {
        appVersions = await host.versions.of(application.name);
        return hasFinishedStarting(appVersions, application) || undefined;
      });
    }
    if (hasFinishedStarting(appVersions, application) && appVersions.controls.maxCalls === undefined)
      this.#known.set(application.name, { appVersions, at });
    return appVersions;
  }

  /**
   * The version that a new visit begins on. A call that is older or newer than this function may transfer to, or
   * invoke, an application that this function lacks. It then gets that application's last live version.
   */
  async applicationFor({
    application: name,
    source,
  }: Pick<CallState, "application" | "source">): Promise<Application | undefined> {
    const { applications, versions } = this.#host;
    const current = await applications.forNewCall(name);
    if (current || source === undefined) return current;
    const live = (await versions.of(name)).versions.findLast(
      ({ status, archive }) => archive !== undefined && (status === "running" || status === "starting"),
    );
    const archived = live && (await applications.forCall(live));
    return archived?.archive === undefined ? undefined : archived;
  }

  /** Records that calls still begin on a version that the sweeper has marked as replaced. */
  async #noteServed(version: Version): Promise<void> {
    const now = this.#host.now();
    if (version.replacedAt === undefined || now - (version.servedAt ?? 0) < NOTE_SERVED_MS) return;
    version.servedAt = now;
    await this.#host.versions.change(version, { servedAt: now });
  }

  /**
   * Assigns the call its version, and decides whether it may begin. Throws if the call is new and no version can
   * serve it.
   */
  async admit(state: CallState): Promise<Admission> {
    const { slots } = this.#host;
    const refuse = (why: string, Fault: new (message: string) => Error = UnknownApplication): Admission => {
      if (state.waiting) return "suspended";
      throw new Fault(`the application ${JSON.stringify(state.application)} ${why}`);
    };
    const application = await this.applicationFor(state);
    if (!application) return refuse("is no longer deployed");
    const appVersions = await this.#versionsOf(application);
    const { controls, versions } = appVersions;
    if (controls.released === application.version) return refuse("has been released");
    const deployed = versions.find(({ version }) => version === application.version);
    const serving =
      deployed?.status === "cancelled" ? versions.findLast(({ status }) => status === "running") : deployed;
    if (deployed && !serving) return refuse(`failed to start: ${deployed.error}`, Error);
    if (serving) {
      // A record made by the first release has no archive, even if its version is the one that this function has.
      const archive = serving === deployed ? application.archive : serving.archive;
      Object.assign(state, { version: serving.version, flowHash: serving.flowHash, archive });
      await this.#noteServed(serving);
    }

    if (controls.suspended || controls.serverSuspended) return "suspended";
    if (serving?.status !== "running") return "hold";
    const { maxCalls } = controls;
    if (maxCalls === undefined) return "open";
    if (await slots.take(state.application, state.id, maxCalls)) {
      state.capped = true;
      return "open";
    }
    if (state.waiting) await sleep(SLOT_WAIT_MS);
    return "full";
  }
}
