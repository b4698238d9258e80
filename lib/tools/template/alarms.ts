// The alarms, and the topic that they tell. docs/operations/monitoring.md says what to do about each.
import { hasApi } from "./api.ts";
import { type Resource, ref } from "./cloudformation.ts";
import {
  frontDoorErrors,
  functionMetric,
  type Metric,
  ownMetric,
  queueMetric,
  tableThrottles,
} from "./metrics.ts";
import { type Inputs, metricNamespace, type Stack, type Subject } from "./stack.ts";

interface Alarm {
  means: string;
  /** They are added up. With none, the stack has no such alarm. */
  metrics: Metric[];
  statistic?: "Sum" | "Maximum";
  above?: number;
  minutes?: number;
  /** For something that must report all the time. */
  silenceIsBad?: boolean;
}

const PERIOD_SECONDS = 60;
const OLDEST = "ApproximateAgeOfOldestMessage";

const logsAccess = (inputs: Inputs): boolean =>
  hasApi(inputs) && inputs.params.accessLog && inputs.own.provider.logs?.httpApi === undefined;

function alarmsOf(stack: Stack, inputs: Inputs): Record<string, Alarm> {
  const own = (name: Parameters<typeof ownMetric>[1]): Metric[] => [ownMetric(inputs, name)];
  const serving = Object.keys(stack.functions).filter((name) => name !== "admin");
  const answering = serving.filter((name) => name !== "worker" && name !== "sweep");
  return {
    Apologies: { means: "The voice function could not serve a caller", metrics: own("Apologies") },
    FailedCalls: { means: "A call ended with the error message", metrics: own("FailedCalls") },
    RefusedCalls: { means: "A call was refused for its key or its address", metrics: own("RefusedCalls") },
    SecretsUnavailable: {
      means: "A caller was turned away because the key could not be read",
      metrics: own("SecretsUnavailable"),
    },
    CrashingCode: { means: "A component crashed the function that ran it", metrics: own("CrashingCode") },
    CancelledDeployments: {
      means: "A start hook cancelled a new version of an application",
      metrics: own("CancelledDeployments"),
    },
    VoiceErrors: {
      means: "A function that callers wait for crashed or ran out of time",
      metrics: answering.map((name) => functionMetric(name, "Errors")),
    },
    FrontDoorErrors: {
      means: "The API or the balancer answered a gateway with an error",
      metrics: frontDoorErrors(inputs),
    },
    Throttles: {
      means: "Lambda had no room to run a function",
      metrics: serving.map((name) => functionMetric(name, "Throttles")),
    },
    TableThrottles: { means: "DynamoDB throttled the table", metrics: tableThrottles() },
    ApiThrottles: {
      means: "The API turned requests away for their rate",
      metrics: logsAccess(inputs) ? own("ApiThrottles") : [],
    },
    WorkerErrors: {
      means: "The worker crashed, ran out of time or could not finish a message",
      metrics: [functionMetric("worker", "Errors"), ...own("FailedMessages")],
    },
    WorkerBehind: {
      means: "A message has waited five minutes",
      metrics: [queueMetric("Queue", OLDEST)],
      statistic: "Maximum",
      above: 300,
    },
    // A message counts as waiting while it is worked on, which may take two minutes.
    UrgentWorkBehind: {
      means: "Work that a caller waits for has waited three minutes",
      metrics: [queueMetric("UrgentQueue", OLDEST)],
      statistic: "Maximum",
      above: 180,
    },
    DeadLetters: {
      means: "The worker gave up on a message",
      metrics: [queueMetric("DeadLetters", "ApproximateNumberOfMessagesVisible")],
      statistic: "Maximum",
    },
    SweeperBehind: {
      means: "The sweeper left due calls three times in a row",
      metrics: own("SweeperBehind"),
      minutes: 3,
    },
    SweeperErrors: {
      means: "The sweeper has failed or not run for five minutes",
      metrics: [functionMetric("sweep", "Errors")],
      minutes: 5,
      silenceIsBad: true,
    },
  };
}

function named({ namespace, name, dimensions }: Metric): object {
  const Dimensions = Object.entries(dimensions).map(([Name, Value]) => ({ Name, Value }));
  return { Namespace: namespace, MetricName: name, ...(Dimensions.length > 0 && { Dimensions }) };
}

function watched({ metrics, statistic = "Sum" }: Alarm): object {
  if (metrics.length === 1)
    return { ...named(metrics[0] as Metric), Statistic: statistic, Period: PERIOD_SECONDS };
  const terms = metrics.map((metric, place) => ({
    Id: `m${place}`,
    MetricStat: { Metric: named(metric), Stat: statistic, Period: PERIOD_SECONDS },
    ReturnData: false,
  }));
  return { Metrics: [...terms, { Id: "total", Expression: "SUM(METRICS())", ReturnData: true }] };
}

const resourceOf = (alarm: Alarm): Resource => ({
  Type: "AWS::CloudWatch::Alarm",
  Properties: {
    AlarmDescription: alarm.means,
    ...watched(alarm),
    EvaluationPeriods: alarm.minutes ?? 1,
    ComparisonOperator: "GreaterThanThreshold",
    Threshold: alarm.above ?? 0,
    TreatMissingData: alarm.silenceIsBad ? "breaching" : "notBreaching",
    AlarmActions: [ref("Alarms")],
  },
});

export const alarms: Subject = (stack, inputs) => {
  const { resources } = stack;
  resources.Alarms = { Type: "AWS::SNS::Topic" };
  stack.outputs.AlarmTopic = { Value: ref("Alarms") };
  if (inputs.params.alarmEmail)
    resources.AlarmEmail = {
      Type: "AWS::SNS::Subscription",
      Properties: { TopicArn: ref("Alarms"), Protocol: "email", Endpoint: inputs.params.alarmEmail },
    };
  if (logsAccess(inputs))
    resources.ApiThrottlesLines = {
      Type: "AWS::Logs::MetricFilter",
      Properties: {
        LogGroupName: ref("HttpApiLogGroup"),
        FilterPattern: '{ $.status = "429" }',
        MetricTransformations: [
          { MetricNamespace: metricNamespace(inputs), MetricName: "ApiThrottles", MetricValue: "1" },
        ],
      },
    };
  for (const [name, alarm] of Object.entries(alarmsOf(stack, inputs)))
    if (alarm.metrics.length > 0) resources[`${name}Alarm`] = resourceOf(alarm);
};
