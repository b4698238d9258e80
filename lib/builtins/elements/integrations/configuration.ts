// What the integrations read from the server's environment.
import { rootCertificates } from "node:tls";
import type { Environment } from "../../../api.ts";

/** Where the URL of a JNDI name is: `jdbc/Bank-1` is in `OFFHOOK_DATABASE_BANK_1`. */
export function variableFor(kind: "DATABASE" | "MAIL", jndiName: string): string {
  const name = jndiName.replace(/^(?:java:(?:\/?comp\/env)?\/)?(?:jdbc\/|mail\/)?/, "");
  return `OFFHOOK_${kind}_${name.toUpperCase().replace(/[^A-Z\d]/g, "_")}`;
}

export function urlFor(
  kind: "DATABASE" | "MAIL",
  jndiName: string,
  schemes: readonly string[],
  env: Environment,
): URL {
  const variable = variableFor(kind, jndiName);
  const written = env[variable]?.trim().replace(/^jdbc:/, "") ?? "";
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url && schemes.includes(url.protocol.slice(0, -1))) return url;
  // The value is never quoted, since it may hold a password.
  const wanted = schemes.map((scheme) => `${scheme}://`).join(", ");
  throw new Error(`the JNDI name "${jndiName}" needs ${variable} set to a URL that begins ${wanted}`);
}

export interface TlsOptions {
  rejectUnauthorized: boolean;
  ca: string[] | undefined;
  cert: string | undefined;
  key: string | undefined;
}

/** @param authorities to trust beside the public ones and the stack's own. */
export function tlsOptions(env: Environment, verify = true, authorities: readonly string[] = []): TlsOptions {
  const added = env.OFFHOOK_TLS_CA ? [...authorities, env.OFFHOOK_TLS_CA] : authorities;
  return {
    rejectUnauthorized: verify,
    ca: added.length > 0 ? [...rootCertificates, ...added] : undefined,
    cert: env.OFFHOOK_TLS_CERT || undefined,
    key: env.OFFHOOK_TLS_KEY || undefined,
  };
}

/** For an AWS client. The local stack's variables are in `env`, and not in the process's own. */
export function awsOptions(env: Environment, service: "S3" | "SESV2") {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
  const endpoint = env[`AWS_ENDPOINT_URL_${service}`] ?? env.AWS_ENDPOINT_URL;
  return {
    region: env.AWS_REGION,
    endpoint,
    forcePathStyle: endpoint !== undefined,
    credentials:
      accessKeyId && secretAccessKey
        ? { accessKeyId, secretAccessKey, sessionToken: env.AWS_SESSION_TOKEN }
        : undefined,
  };
}
