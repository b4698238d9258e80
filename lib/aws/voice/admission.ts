// Whether a new call may begin, and on which version.

import { setTimeout as sleep } from "node:timers/promises";
import type { Admission } from "../../core/engine/run-flow.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { ensureStarted } from "../host/lifecycle.ts";
import { poll } from "../host/poll.ts";
import type { Standing, Version } from "../store/versions.ts";
import { UnknownApplication } from "./unserved.ts";

/** How long a caller waits in silence for start hooks, before hearing hold audio. */
const START_WAIT_MS = 2000;
/** Between rounds of hold audio, which would otherwise follow each other at once when there is no audio. */
const SLOT_WAIT_MS = 1000;
/** Between two notes that a replaced version is still served. */
const NOTE_SERVED_MS = 30_000;

const isSettled = ({ versions }: Standing, { version }: Application): boolean =>
  versions.some((one) => one.version === version && ["running", "cancelled"].includes(one.status));

export class Admissions {
  readonly #host: Host;
  readonly #known = new Map<string, { standing: Standing; at: number }>();

  constructor(host: Host) {
    this.#host = host;
  }

  /**
   * Every new call would read the same partition, so an instance trusts a settled answer for a few seconds. A cap is
   * read every time, so that a lowered one holds at once.
   */
  async #standingOf(application: Application): Promise<Standing> {
    const host = this.#host;
    const known = this.#known.get(application.name);
    if (known && performance.now() - known.at < host.settings.statusMs) return known.standing;
    const at = performance.now();
    let standing = await host.versions.of(application.name);
    if (standing.controls.released === application.version) return standing;
    if (!isSettled(standing, application)) {
      await ensureStarted(host, application, standing);
      await poll(START_WAIT_MS, async () => {
        standing = await host.versions.of(application.name);
        return isSettled(standing, application) || undefined;
      });
    }
    if (isSettled(standing, application) && standing.controls.maxCalls === undefined)
      this.#known.set(application.name, { standing, at });
    return standing;
  }

  /**
   * The version that a new visit begins on. A call that is older or newer than this function may transfer to an
   * application that the function lacks, or invoke one. It gets that application's last live version.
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

  /** Tells the sweeper, which takes the version for replaced, that calls still begin on it. */
  async #noteServed(version: Version): Promise<void> {
    const now = this.#host.now();
    if (version.replacedAt === undefined || now - (version.servedAt ?? 0) < NOTE_SERVED_MS) return;
    version.servedAt = now;
    await this.#host.versions.change(version, { servedAt: now });
  }

  /** Puts the call on the version that it will run. Throws if there is none and the call is new. */
  async admit(state: CallState): Promise<Admission> {
    const { slots } = this.#host;
    const refuse = (why: string, Fault: new (message: string) => Error = UnknownApplication): Admission => {
      if (state.waiting) return "suspended";
      throw new Fault(`the application ${JSON.stringify(state.application)} ${why}`);
    };
    const application = await this.applicationFor(state);
    if (!application) return refuse("is no longer deployed");
    const standing = await this.#standingOf(application);
    const { controls, versions } = standing;
    if (controls.released === application.version) return refuse("has been released");
    const deployed = versions.find(({ version }) => version === application.version);
    const serving =
      deployed?.status === "cancelled" ? versions.findLast(({ status }) => status === "running") : deployed;
    if (deployed && !serving) return refuse(`failed to start: ${deployed.error}`, Error);
    if (serving) {
      // A record that the first release made has no archive, though its version may be this function's own.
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
