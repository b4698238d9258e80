// Tries the databases, Java, and whatever else the applications' elements say that they depend on.
import { once } from "node:events";
import { connect } from "node:net";
import type { Dependency, Dependent } from "../../core/flow/components/dependency.ts";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { nodesOf } from "../../core/flow/graph.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { type Check, runCheck } from "./check.ts";

const DATABASE_PORTS: Readonly<Record<string, number>> = {
  "postgres:": 5432,
  "postgresql:": 5432,
  "mysql:": 3306,
  "mariadb:": 3306,
};

/** Reading a secret throws while the secret store is down, so such variables are left out. */
export const withoutUnreadSecrets = (env: Environment): Environment =>
  Object.fromEntries(
    Object.keys(env).flatMap((name) => {
      try {
        return [[name, env[name]]];
      } catch {
        return [];
      }
    }),
  );

function dependenciesOf({ flow, registry }: Application): Dependency[] {
  return nodesOf(flow).flatMap((node) => {
    if (!("component" in node) || typeof node.component !== "string") return [];
    const written = Object.entries(node.config.settings).flatMap(([name, [value]]) =>
      typeof value === "string" ? [[name, value]] : [],
    );
    const component = registry.find(node.kind, node.component) as Dependent | undefined;
    return component?.dependsOn?.(Object.fromEntries(written)) ?? [];
  });
}

/**
 * Checks a database that only Java or a substituted name uses. No driver is bundled for it, so only its port is
 * tried.
 */
function databasePort(variable: string, value = ""): Dependency[] {
  const written = value.trim().replace(/^jdbc:/, "");
  const url = variable.startsWith("OFFHOOK_DATABASE_") && URL.canParse(written) && new URL(written);
  const port = url && (Number(url.port) || DATABASE_PORTS[url.protocol]);
  if (!url || !port || !url.hostname) return [];
  return [
    {
      name: `database ${variable}`,
      remedy: "Check its host and port. A private one needs the params subnets and securityGroups.",
      async reach({ signal }) {
        const socket = connect({ host: url.hostname.replace(/^\[|\]$/g, ""), port, signal });
        await once(socket, "connect").finally(() => socket.destroy());
        return "its port is open; no login was tried";
      },
    },
  ];
}

/** A JVM's cold start is longer than any other. */
const JAVA_MS = 10_000;

const javaCheck = (env: Environment): Promise<Check> =>
  runCheck(
    "java",
    "Read the java function's log. In a VPC, the subnets need a NAT or a Lambda endpoint.",
    async (signal) =>
      `Java ${await (await import("../../cvp/java/lambda.ts")).pingJava(env, signal)} answered`,
    JAVA_MS,
  );

export async function dependencyChecks(host: Host, applications: readonly Application[]): Promise<Check[]> {
  const env = await host.environment();
  // The later of two dependencies with one name wins, so an element's login check replaces the port check.
  const all = [
    ...Object.entries(withoutUnreadSecrets(env)).flatMap(([variable, value]) =>
      databasePort(variable, value),
    ),
    ...applications.flatMap(dependenciesOf),
  ];
  const hasJava = applications.some(({ registry }) => registry.all.some(({ layer }) => layer === "java"));
  return Promise.all([
    ...[...new Map(all.map((one) => [one.name, one])).values()].map((one) =>
      runCheck(one.name, one.remedy, (signal) => one.reach({ env, signal })),
    ),
    ...(hasJava ? [javaCheck(env)] : []),
  ]);
}
