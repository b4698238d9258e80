// Amazon RDS signs its servers' certificates with authorities of its own, which Node does not know.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../../../api.ts";

export const isRdsHost = (host: string): boolean =>
  /\.rds\.(?:amazonaws\.com|[\w-]+\.amazonaws\.com\.cn)\.?$/i.test(host);

/**
 * The npm package works outside Lambda too. Lambda's own file is added because AWS keeps it current for newer
 * regions.
 */
export async function rdsAuthorities(env: Environment): Promise<string[]> {
  const { ca } = (await import("aws-ssl-profiles")).default;
  const ofLambda = env.LAMBDA_RUNTIME_DIR && join(env.LAMBDA_RUNTIME_DIR, "ca-cert.pem");
  return ofLambda && existsSync(ofLambda) ? [...ca, readFileSync(ofLambda, "utf8")] : ca;
}
