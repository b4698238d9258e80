// The environment as components see it: a value such as `ssm:/ivr/key` stands for the secret that it names.
import { withinTime } from "../../core/engine/invoke.ts";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { messageOf } from "../../core/flow/problem.ts";
import type { Reading } from "./secret-store.ts";

const REFERENCE = /^(ssm|secretsmanager):(.+)$/;
const FRESH_MS = 300_000;
/** The delays before a failed read is retried: for a secret with no value yet, and for one with an older value. */
const RETRY_MS = 2000;
const RETRY_HELD_MS = 15_000;
/** The longest that code waits for secrets that the instance has not read yet. */
const FIRST_READ_MS = 3000;
/** Only a call's first request is checked against these, so a call in flight does not wait for them. */
const ACCESS_VARIABLES = ["OFFHOOK_KEY", "OFFHOOK_ALLOW"];

export class SecretUnavailable extends Error {
  override name = "SecretUnavailable";
}

interface Secret {
  variable: string;
  parameter: string;
  value?: string;
  /** Why the last read failed. */
  failure?: Exclude<Reading, { value: string }>;
  dueAt: number;
}

/** Parameter Store reads Secrets Manager too, which spares every bundle a second client. */
const parameterOf = (service: string, name: string): string =>
  service === "ssm" ? name : `/aws/reference/secretsmanager/${name}`;

/** Whether the secret has no value because the store has not answered, as opposed to having refused. */
const isAwaited = ({ value, failure }: Secret): boolean => value === undefined && failure?.outage !== false;

const errorOf = ({ variable, parameter, failure }: Secret): SecretUnavailable =>
  new SecretUnavailable(
    `the secret ${parameter} for ${variable} could not be read: ${messageOf(failure?.error ?? "the secret store has not answered")}`,
  );

/** Caches secrets. Once a secret has a value, that value is served without waiting while a newer one is fetched. */
export class Secrets {
  readonly #env: Environment;
  readonly #now: () => number;
  readonly #report: (what: string) => void;
  readonly #requestHandler: object | undefined;
  readonly #secrets: Secret[];
  #resolved: Environment;
  #reading: Promise<void> | undefined;

  constructor(env: Environment, now: () => number, report: (what: string) => void, requestHandler?: object) {
    this.#env = env;
    this.#now = now;
    this.#report = report;
    this.#requestHandler = requestHandler;
    this.#secrets = Object.entries(env).flatMap(([variable, value]) => {
      const [, service, name] = REFERENCE.exec(value ?? "") ?? [];
      return service && name ? [{ variable, parameter: parameterOf(service, name), dueAt: 0 }] : [];
    });
    this.#resolved = this.#secrets.length === 0 ? env : this.#resolve();
  }

  /** Returns the cached environment at once, and starts a read of any secrets that are due. */
  held(): Environment {
    const due = this.#reading ? [] : this.#secrets.filter(({ dueAt }) => this.#now() >= dueAt);
    if (due.length > 0) {
      this.#reading = this.#read(due)
        .catch((error) => this.#report(`secrets could not be read: ${messageOf(error)}`))
        .finally(() => {
          this.#reading = undefined;
        });
    }
    return this.#resolved;
  }

  /** Waits for a read that is due or under way. */
  async latest(atMostMs: number): Promise<Environment> {
    this.held();
    if (this.#reading) await withinTime(atMostMs, () => this.#reading).catch(() => undefined);
    return this.#resolved;
  }

  async all(): Promise<Environment> {
    return this.#secrets.some(isAwaited) ? this.latest(FIRST_READ_MS) : this.held();
  }

  async forComponents(): Promise<Environment> {
    return this.isOutage() ? this.latest(FIRST_READ_MS) : this.held();
  }

  /** Whether components lack a secret only because the store has not answered. */
  isOutage(): boolean {
    return this.#secrets.some((secret) => !ACCESS_VARIABLES.includes(secret.variable) && isAwaited(secret));
  }

  /** The error to report if the key or the allowed addresses could not be read. */
  accessFailure(): SecretUnavailable | undefined {
    const lacking = this.#secrets.find(
      ({ variable, value }) => ACCESS_VARIABLES.includes(variable) && value === undefined,
    );
    return lacking && errorOf(lacking);
  }

  async #read(due: readonly Secret[]): Promise<void> {
    const { readSecrets } = await import("./secret-store.ts");
    const readings = await readSecrets(this.#env, [...new Set(due.map(({ parameter }) => parameter))], {
      mayFreeze: due.every(({ value }) => value !== undefined),
      requestHandler: this.#requestHandler,
    });
    for (const secret of due) {
      const reading = readings.get(secret.parameter) as Reading;
      if ("value" in reading) {
        Object.assign(secret, { value: reading.value, failure: undefined, dueAt: this.#now() + FRESH_MS });
        continue;
      }
      secret.failure = reading;
      secret.dueAt = this.#now() + (secret.value === undefined ? RETRY_MS : RETRY_HELD_MS);
      this.#report(errorOf(secret).message);
    }
    this.#resolved = this.#resolve();
  }

  /**
   * During an outage, reading a missing secret throws. Otherwise code would treat it as unset and go on without a
   * password.
   */
  #resolve(): Environment {
    const resolved = { ...this.#env };
    for (const secret of this.#secrets) {
      const get = (): string | undefined => {
        if (isAwaited(secret)) throw errorOf(secret);
        return secret.value;
      };
      Object.defineProperty(resolved, secret.variable, { get, enumerable: !isAwaited(secret) });
    }
    return resolved;
  }
}
