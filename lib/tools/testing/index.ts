// The test kit: calls from a vitest test, through real pages and the real handlers.
import { onTestFinished } from "vitest";
import type { Application } from "./applications.ts";
import type { TestCall } from "./call.ts";
import { type CallerOptions, type ServerOptions, startTestServer, type TestServer } from "./server.ts";

export type { Clock, Duration, Instant } from "../staging/clock.ts";
export type { Intervention } from "../staging/interventions.ts";
export type { Outcome, StandIn } from "../staging/stand-in.ts";
export type { Expected, StepOptions } from "./call.ts";
export type { Application, CallerOptions, ServerOptions, TestCall, TestServer };

/** Starts a server for several calls. It stops when the running test ends; outside a test, call its `stop`. */
export function serve(application: Application, options: ServerOptions = {}): Promise<TestServer> {
  const starting = startTestServer(application, options);
  try {
    onTestFinished(async () => (await starting.catch(() => undefined))?.stop());
  } catch {
    // No test is running, as in `beforeAll`.
  }
  return starting;
}

/** Starts a server, and places one call to it. */
export async function dial(
  application: Application,
  options: ServerOptions & CallerOptions = {},
): Promise<TestCall & { readonly server: TestServer }> {
  const server = await serve(application, options);
  return Object.assign(await server.dial(options), { server });
}
