// A CloudWatch dashboard of the stack.
import { arnOf, ref, type Value } from "./cloudformation.ts";
import {
  frontDoorErrors,
  functionMetric,
  type Metric,
  ownMetric,
  queueMetric,
  tableMetric,
  tableThrottles,
} from "./metrics.ts";
import type { Inputs, Stack, Subject } from "./stack.ts";

type Graph = [title: string, statistic: string, metrics: Metric[]];

function graphsOf(stack: Stack, inputs: Inputs): Graph[] {
  const own = (...names: Parameters<typeof ownMetric>[1][]): Metric[] =>
    names.map((name) => ownMetric(inputs, name));
  const ofEach = (metric: string): Metric[] =>
    Object.keys(stack.functions)
      .filter((name) => name !== "admin")
      .map((name) => functionMetric(name, metric));
  const ages = ["Queue", "UrgentQueue"].map((id) => queueMetric(id, "ApproximateAgeOfOldestMessage"));
  const units = ["ConsumedReadCapacityUnits", "ConsumedWriteCapacityUnits"].map((name) => tableMetric(name));
  return [
    ["Calls", "Sum", own("EndedCalls", "FailedCalls")],
    [
      "Not served",
      "Sum",
      [
        ...own("Apologies", "RefusedCalls", "SecretsUnavailable", "StrayRequests"),
        ...frontDoorErrors(inputs),
      ],
    ],
    ["Time to a page, 99th percentile", "p99", [functionMetric("voice", "Duration")]],
    ["Invocations", "Sum", ofEach("Invocations")],
    ["Errors", "Sum", [...ofEach("Errors"), ...own("FailedMessages", "CrashingCode")]],
    ["Instances at once", "Maximum", ofEach("ConcurrentExecutions")],
    ["Throttles", "Sum", [...ofEach("Throttles"), ...tableThrottles()]],
    ["Oldest message", "Maximum", ages],
    ["Table units", "Sum", units],
  ];
}

export const dashboard: Subject = (stack, inputs) => {
  if (!inputs.params.dashboard) return;
  // The body is JSON in a string, so each value that CloudFormation supplies becomes a variable of Fn::Sub.
  const variables = new Map<string, [name: string, value: Value]>();
  const written = (value: Value): string => {
    if (typeof value === "string") return value;
    const variable = variables.get(JSON.stringify(value)) ?? [`v${variables.size}`, value];
    variables.set(JSON.stringify(value), variable);
    return `\${${variable[0]}}`;
  };
  const alarms = Object.entries(stack.resources)
    .filter(([, { Type }]) => Type === "AWS::CloudWatch::Alarm")
    .map(([id]) => written(arnOf(id)));
  const graphs = graphsOf(stack, inputs).map(([title, stat, metrics]) => ({
    type: "metric",
    width: 8,
    height: 6,
    properties: {
      title,
      stat,
      period: 60,
      region: written(ref("AWS::Region")),
      metrics: metrics.map(({ namespace, name, dimensions }) =>
        [namespace, name, ...Object.entries(dimensions).flat()].map(written),
      ),
    },
  }));
  const widgets = [
    { type: "alarm", width: 24, height: 4, properties: { title: "Alarms", alarms } },
    ...graphs,
  ];
  stack.resources.Dashboard = {
    Type: "AWS::CloudWatch::Dashboard",
    Properties: {
      // Dashboards belong to the account, and not to a region.
      DashboardName: { "Fn::Sub": `${inputs.service}-${inputs.stage}-\${AWS::Region}` },
      DashboardBody: { "Fn::Sub": [JSON.stringify({ widgets }), Object.fromEntries(variables.values())] },
    },
  };
};
