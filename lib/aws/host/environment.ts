// The environment as components see it: a value such as `ssm:/ivr/key` stands for the secret that it names.
import type { Environment } from "../../core/flow/components/session-api.ts";

const REFERENCE = /^(ssm|secretsmanager):(.+)$/;
const FRESH_MS = 300_000;
const RETRY_MS = 2000;

/** Parameter Store reads Secrets Manager too, which spares every bundle a second client. */
const parameterOf = (service: string, name: string): string =>
  service === "ssm" ? name : `/aws/reference/secretsmanager/${name}`;

/** A secret that cannot be read keeps its last value, or is absent if it never had one. */
export function environmentOf(
  env: Environment,
  now: () => number,
  report: (what: string, cause: unknown) => void,
): () => Promise<Environment> {
  const references = Object.entries(env).flatMap(([variable, value]) => {
    const [, service, name] = REFERENCE.exec(value ?? "") ?? [];
    return service && name ? [{ variable, parameter: parameterOf(service, name) }] : [];
  });
  if (references.length === 0) return async () => env;
  const secrets: Record<string, string | undefined> = Object.fromEntries(
    references.map(({ variable }) => [variable, undefined]),
  );
  let current: Promise<Environment> | undefined;
  let staleAt = 0;

  async function load(): Promise<Environment> {
    const store = (await import("./secret-store.ts")).openSecretStore(env);
    await Promise.all(
      references.map(async ({ variable, parameter }) => {
        try {
          secrets[variable] = await store.read(parameter);
        } catch (error) {
          if (secrets[variable] === undefined) staleAt = now() + RETRY_MS;
          report(`the secret ${parameter} for ${variable} could not be read`, error);
        }
      }),
    );
    store.close();
    return { ...env, ...secrets };
  }

  return () => {
    if (!current || now() >= staleAt) {
      staleAt = now() + FRESH_MS;
      current = load();
    }
    return current;
  };
}
