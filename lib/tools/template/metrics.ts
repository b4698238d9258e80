// The metrics that the alarms and the dashboard read.
import type { Metric as Counted } from "../../aws/host/metrics.ts";
import { hasApi } from "./api.ts";
import { attribute, ref, type Value } from "./cloudformation.ts";
import { functionId, type Inputs, metricNamespace } from "./stack.ts";

export interface Metric {
  namespace: string;
  name: string;
  dimensions: Record<string, Value>;
}

/** `ApiThrottles` comes from the access log, as API Gateway's own metrics count a 429 along with every stray 404. */
export const ownMetric = (inputs: Inputs, name: Counted | "ApiThrottles"): Metric => ({
  namespace: metricNamespace(inputs),
  name,
  dimensions: {},
});

export const functionMetric = (functionName: string, name: string): Metric => ({
  namespace: "AWS/Lambda",
  name,
  dimensions: { FunctionName: ref(functionId(functionName)) },
});

export const queueMetric = (id: string, name: string): Metric => ({
  namespace: "AWS/SQS",
  name,
  dimensions: { QueueName: attribute(id, "QueueName") },
});

export const tableMetric = (name: string, index?: string): Metric => ({
  namespace: "AWS/DynamoDB",
  name,
  dimensions: { TableName: ref("Table"), ...(index && { GlobalSecondaryIndexName: index }) },
});

export const tableThrottles = (): Metric[] => [
  tableMetric("ReadThrottleEvents"),
  tableMetric("WriteThrottleEvents"),
  tableMetric("WriteThrottleEvents", "due"),
];

/** The server errors of each front door that the stack has. */
export function frontDoorErrors(inputs: Inputs): Metric[] {
  const ofApi = { namespace: "AWS/ApiGateway", name: "5xx", dimensions: { ApiId: ref("HttpApi") } };
  const ofBalancer = {
    namespace: "AWS/ApplicationELB",
    name: "HTTPCode_ELB_5XX_Count",
    dimensions: { LoadBalancer: attribute("Balancer", "LoadBalancerFullName") },
  };
  return [...(hasApi(inputs) ? [ofApi] : []), ...(inputs.params.balancerVpc ? [ofBalancer] : [])];
}
