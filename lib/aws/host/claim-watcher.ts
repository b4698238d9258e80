// Writes to a claimed record before each piece of code runs, so that the run is known even after a crash or a
// hang-up.
import type { CodeWatcher } from "../../core/engine/invoke.ts";
import type { BackendRun } from "../../core/flow/components/session-api.ts";
import { CrashError } from "../store/attempts.ts";
import type { Claim } from "../store/calls.ts";
import type { Host } from "./host.ts";

export class ClaimWatcher implements CodeWatcher {
  /** The backend code that has begun under this claim. */
  readonly runs: BackendRun[] = [];
  readonly #host: Host;
  readonly #claim: Claim;
  #stop: ((why: Promise<undefined>) => void) | undefined;

  constructor(host: Host, claim: Claim) {
    this.#host = host;
    this.#claim = claim;
  }

  /**
   * Runs the flow, and stops it if a write fails. Returns undefined if the claim was lost, and throws if the store
   * failed.
   */
  watch<Result>(flow: () => Promise<Result>): Promise<Result | undefined> {
    const stopped = new Promise<undefined>((resolve) => {
      this.#stop = resolve;
    });
    return Promise.race([stopped, flow()]);
  }

  async before(name: string, run: BackendRun | undefined): Promise<void> {
    const { attempt } = this.#claim;
    if (attempt.hasGivenUp(name)) {
      this.#host.reportCrash(`${name} of call ${this.#claim.record.id}`, new CrashError());
      throw new CrashError();
    }
    await this.#require(attempt.noteBegun(name));
    if (!run) return;
    await this.#require(this.#host.calls.noteRun(this.#claim, run, this.runs.at(-1)));
    this.runs.push(run);
  }

  after(): Promise<void> {
    return this.#require(this.#claim.attempt.noteSurvived());
  }

  /** Never settles if the write fails. Throwing would send the flow down its error path, which would run more code. */
  async #require(write: Promise<boolean>): Promise<void> {
    if (await write.catch(() => false)) return;
    this.#stop?.(write.then(() => undefined));
    await new Promise(() => {});
  }
}
