// Why a request got the apology, which decides the metric that counts it and the event that it returns.
import type { FailureCause } from "../../core/engine/failures/failure-events.ts";
import type { Metric } from "../host/metrics.ts";

/** The header that tells `doctor` why its request got the apology. */
export const UNSERVED_HEADER = "x-offhook-unserved";

/** An apology for some other reason than a fault of the server. */
export class Unserved extends Error {
  readonly metric: Metric;

  constructor(metric: Metric, message: string) {
    super(message);
    this.metric = metric;
  }
}

/** The error for a request that belongs to no call. Anyone can send one, so it raises no alarm. */
export const strayRequest = (message: string): Unserved => new Unserved("StrayRequests", message);

/** The application is not deployed, or has been released. */
export class UnknownApplication extends Error {}

export function causeOf(error: unknown): FailureCause {
  if (error instanceof UnknownApplication) return "unknownApplication";
  return metricOf(error) === "RefusedCalls" ? "refused" : "unavailable";
}

export const metricOf = (error: unknown): Metric => (error instanceof Unserved ? error.metric : "Apologies");
