// What the environment says about the server itself.
import type { Environment } from "../../core/flow/components/session-api.ts";
import { knownTimeZone } from "../../core/flow/time.ts";

export interface ServerSettings {
  /** 0 keeps no traces. */
  traceDays: number;
  /** Whether traces hold requests and pages too. */
  tracePages: boolean;
  historyDays: number;
  /** How long an instance caches suspensions and versions. */
  statusMs: number;
  /** The number of shards in the index of open calls. */
  shards: number;
  /** The time zone of applications that name none. */
  timeZone: string | undefined;
  /** Where prompts' files are fetched from, if not from this stack. */
  mediaServer: string | undefined;
}

export function required(env: Environment, name: string): string {
  const value = env[name];
  if (!value) throw new Error(`the environment variable ${name} is not set`);
  return value;
}

function amount(env: Environment, name: string, fallback: number): number {
  const written = env[name]?.trim();
  if (written && !/^\d+(?:\.\d+)?$/.test(written))
    throw new Error(`the environment variable ${name} is ${JSON.stringify(written)}, but must be a number`);
  return written ? Number(written) : fallback;
}

export function stackTimeZone(env: Environment): string | undefined {
  const written = env.OFFHOOK_TIME_ZONE?.trim();
  return written ? knownTimeZone(written, "OFFHOOK_TIME_ZONE (the param timeZone)") : undefined;
}

/** Allows no character that would need escaping in a page. */
export const MEDIA_SERVER = /^https?:\/\/[\w.:[\]-]+(?:\/[\w.~%/-]*)?$/;

function mediaServer(env: Environment): string | undefined {
  const written = env.OFFHOOK_MEDIA_SERVER?.trim() || undefined;
  if (written === undefined || MEDIA_SERVER.test(written)) return written;
  throw new Error(
    `the environment variable OFFHOOK_MEDIA_SERVER is ${JSON.stringify(written)}, but must be an address such as http://media.example.com`,
  );
}

export const serverSettings = (env: Environment): ServerSettings => ({
  traceDays: amount(env, "OFFHOOK_TRACE_DAYS", 14),
  tracePages: env.OFFHOOK_TRACE_PAGES === "true",
  historyDays: amount(env, "OFFHOOK_HISTORY_DAYS", 400),
  statusMs: amount(env, "OFFHOOK_STATUS_SECONDS", 5) * 1000,
  // Never fewer than the default, whose shards may hold calls already.
  shards: Math.max(8, Math.floor(amount(env, "OFFHOOK_SHARDS", 8))),
  timeZone: stackTimeZone(env),
  mediaServer: mediaServer(env),
});

export function clientOptions(env: Environment, service: string) {
  const {
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_SESSION_TOKEN: sessionToken,
  } = env;
  return {
    region: env.AWS_REGION,
    endpoint: env[`AWS_ENDPOINT_URL_${service}`] ?? env.AWS_ENDPOINT_URL,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined,
    // The SDK would wait for ever, and a caller will not.
    maxAttempts: 3,
    cacheMiddleware: true,
    requestHandler: { connectionTimeout: 1000, requestTimeout: 2500, throwOnRequestTimeout: true },
  };
}
