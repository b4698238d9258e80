// The functions that every stack has, and the settings that they share.
import { type FunctionDefinition, isSelfContained } from "./service.ts";
import { metricNamespace, roleId, type Stack, type StackFunction, type Subject } from "./stack.ts";

export const MEMORY_MB = 1024;

/** In seconds. API Gateway waits 30 for `voice`, and a queue must hide a message for as long as `worker` may run. */
export const TIMEOUTS = { voice: 29, worker: 150, sweep: 55, admin: 120 };

/** Adds a function whose code is `.serverless/<name>.zip`. It gets a role and a log of its own. */
export function addFunction(
  stack: Stack,
  name: string,
  definition: FunctionDefinition & { timeout: number },
  { runsComponents = false, managedPolicies = [] }: Partial<StackFunction>,
): void {
  stack.functions[name] = {
    definition: {
      handler: "index.handler",
      package: { artifact: `.serverless/${name}.zip` },
      role: roleId(name),
      environment: {},
      events: [],
      ...definition,
    },
    runsComponents,
    managedPolicies: runsComponents ? [...managedPolicies, "Secrets", "Components"] : managedPolicies,
    policies: {},
  };
}

export const functions: Subject = (stack, inputs) => {
  const { params } = inputs;
  Object.assign(stack.provider, {
    runtime: "nodejs24.x",
    architecture: "arm64",
    memorySize: MEMORY_MB,
    logRetentionInDays: 30,
  });
  Object.assign(stack.provider.environment, {
    OFFHOOK_KEY: params.key,
    OFFHOOK_ALLOW: params.allow.join(),
    // A self-contained file without this variable is open on purpose.
    ...(!isSelfContained(inputs.own) && { OFFHOOK_ACCESS: params.access }),
    OFFHOOK_TRACE_DAYS: params.traceDays,
    OFFHOOK_TRACE_PAGES: String(params.tracePages),
    OFFHOOK_SHARDS: String(params.shards),
    OFFHOOK_HISTORY_DAYS: params.historyDays,
    OFFHOOK_METRICS: metricNamespace(inputs),
    ...(params.timeZone && { OFFHOOK_TIME_ZONE: params.timeZone }),
    ...(!params.deepProbe && { OFFHOOK_DEEP_PROBE: "false" }),
  });
  const forCalls = { runsComponents: true, managedPolicies: ["Store"] };
  const provisionedConcurrency = params.provisionedConcurrency || undefined;
  addFunction(stack, "voice", { timeout: TIMEOUTS.voice, provisionedConcurrency }, forCalls);
  addFunction(stack, "worker", { timeout: TIMEOUTS.worker }, forCalls);
  addFunction(
    stack,
    "sweep",
    { timeout: TIMEOUTS.sweep, events: [{ schedule: "rate(1 minute)" }] },
    { managedPolicies: ["Store", "Secrets"] },
  );
  addFunction(stack, "admin", { timeout: TIMEOUTS.admin }, { managedPolicies: ["Store"] });
};
