// Past calls, through the admin function of a local or a deployed stack.
import type { Admin } from "../../../aws/admin/handler.ts";
import { cached } from "../../../aws/store/cached.ts";
import type { Trace } from "../../../aws/store/traces.ts";
import type { Timeline } from "../protocol.ts";
import { type Locator, locatorFor } from "./locate.ts";
import { timelineOf } from "./timeline.ts";

/** In one invocation of the admin function. */
const TRACES_AT_ONCE = 50;

export class PastCalls {
  readonly #admin: Admin;
  readonly #locators = new Map<string, Promise<Locator>>();

  constructor(admin: Admin) {
    this.#admin = admin;
  }

  /** Follows the visit through the flow that it ran on, which a later edit may have changed. */
  async timelineOf(trace: Trace): Promise<Timeline> {
    const { application, flowHash } = trace;
    const locate = await cached(this.#locators, flowHash, async () =>
      locatorFor(await this.#admin("flow", { application, flowHash })),
    ).catch(() => undefined);
    return timelineOf(trace, locate);
  }

  async timelines(sessionId: string): Promise<Timeline[]> {
    const traces = await this.#admin("trace", { sessionId });
    return Promise.all(traces.map((trace) => this.timelineOf(trace)));
  }

  /** The application's last visits, with their elements not yet found in any flow. */
  async latest(application: string, limit: number): Promise<Timeline[]> {
    const waiting = await this.#admin("traces", { application, limit });
    const found: Timeline[] = [];
    while (waiting.length > 0) {
      const traces = await this.#admin("outlines", { calls: waiting.splice(0, TRACES_AT_ONCE) });
      found.push(...traces.map((trace) => timelineOf(trace)));
    }
    return found;
  }
}
