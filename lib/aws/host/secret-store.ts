// Loaded only on a stack that names a secret, because the SDK's client adds a twentieth to a cold start.
import { GetParameterCommand, GetParametersCommand, type Parameter, SSMClient } from "@aws-sdk/client-ssm";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { timedRetries } from "./retries.ts";
import { clientOptions } from "./settings.ts";

const NAMES_PER_REQUEST = 10;
const READ_MS = 6000;
const TICK_MS = 250;

/** `outage` is true if the store failed, throttled or did not answer, and false if it refused the read. */
export type Reading = { value: string } | { error: unknown; outage: boolean };

export interface ReadOptions {
  /** Nothing waits for this read, so Lambda may freeze the instance in the middle of it. */
  mayFreeze: boolean;
  requestHandler?: object;
}

function failureOf(error: unknown): Reading {
  const { name, $metadata } = Object(error) as { name?: string; $metadata?: { httpStatusCode?: number } };
  const status = $metadata?.httpStatusCode ?? 0;
  const refused = status >= 400 && status < 500 && status !== 429 && !/Throttl|TooMany/.test(name ?? "");
  return { error, outage: !refused };
}

/**
 * A reply lists a version or label separately from the name, and may give the name of a parameter requested by its
 * ARN.
 */
const isParameterNamed = ({ Name, ARN, Selector = "" }: Parameter, asked: string): boolean =>
  [Name, ARN].some((name) => `${name}${Selector}` === asked);

/** Counts timer ticks instead of reading the clock, so that time during which the instance is frozen is not counted. */
function abortAfterRunning(ms: number): { signal: AbortSignal; cancel(): void } {
  const controller = new AbortController();
  let ticks = 0;
  const timer = setInterval(() => {
    if (++ticks * TICK_MS >= ms)
      controller.abort(new Error(`the secret store did not answer within ${ms} ms`));
  }, TICK_MS).unref();
  return { signal: controller.signal, cancel: () => clearInterval(timer) };
}

export async function readSecrets(
  env: Environment,
  parameters: readonly string[],
  { mayFreeze, requestHandler }: ReadOptions,
): Promise<Map<string, Reading>> {
  const usual = clientOptions(env, "SSM");
  const client = new SSMClient({
    ...usual,
    retryStrategy: timedRetries,
    // After a freeze, the usual timeouts would fire before the waiting reply could be read.
    requestHandler: requestHandler ?? (mayFreeze ? {} : usual.requestHandler),
  });
  const { signal: abortSignal, cancel } = abortAfterRunning(READ_MS);
  const readings = new Map<string, Reading>();
  const failed = (error: unknown): Reading => failureOf(abortSignal.aborted ? abortSignal.reason : error);

  async function readOne(Name: string): Promise<void> {
    const reading = await client
      .send(new GetParameterCommand({ Name, WithDecryption: true }), { abortSignal })
      .then(({ Parameter: { Value } = {} }): Reading => {
        return Value === undefined ? { error: "it has no value", outage: false } : { value: Value };
      }, failed);
    readings.set(Name, reading);
  }

  async function readBatch(Names: string[]): Promise<void> {
    try {
      const command = new GetParametersCommand({ Names, WithDecryption: true });
      const { Parameters = [] } = await client.send(command, { abortSignal });
      for (const name of Names) {
        const value = Parameters.find((parameter) => isParameterNamed(parameter, name))?.Value;
        if (value !== undefined) readings.set(name, { value });
      }
    } catch (error) {
      const reading = failed(error);
      if ("outage" in reading && reading.outage) for (const name of Names) readings.set(name, reading);
    }
    // Read the rest singly: an older role may not read in batches, one bad name fails a batch, and only a single read
    // gives the reason.
    await Promise.all(Names.filter((name) => !readings.has(name)).map(readOne));
  }

  const batches = Array.from({ length: Math.ceil(parameters.length / NAMES_PER_REQUEST) }, (_, index) =>
    parameters.slice(index * NAMES_PER_REQUEST, (index + 1) * NAMES_PER_REQUEST),
  );
  await Promise.all(batches.map(readBatch));
  cancel();
  client.destroy();
  return readings;
}
