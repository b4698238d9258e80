// The server's own metrics, in CloudWatch's embedded metric format: a line of JSON in the function's log.

/** docs/operations/monitoring.md says what each counts. */
export type Metric =
  | "EndedCalls"
  | "FailedCalls"
  | "Apologies"
  | "RefusedCalls"
  | "SecretsUnavailable"
  | "StrayRequests"
  | "FailedMessages"
  | "CrashingCode"
  | "SweeperBehind"
  | "CancelledDeployments";

/** With no namespace, as on a local stack, nothing is written. */
export const counter =
  (Namespace: string | undefined, now: () => number) =>
  (metric: Metric): void => {
    if (!Namespace) return;
    const CloudWatchMetrics = [{ Namespace, Dimensions: [[]], Metrics: [{ Name: metric, Unit: "Count" }] }];
    // Lambda's `console` would wrap the line in a record of its own.
    process.stdout.write(
      `${JSON.stringify({ _aws: { Timestamp: now(), CloudWatchMetrics }, [metric]: 1 })}\n`,
    );
  };

/** The key that makes JSON a metric, in each way that JSON can spell it. */
const METRIC_KEY = /("(?:_|\\u005[fF])(?:a|\\u0061)(?:w|\\u0077)(?:s|\\u0073))"/g;

/** Whether the line is one JSON record that holds none of the server's own metrics, which have no dimensions. */
function isLoggersRecord(line: string, namespace: string | undefined): boolean {
  try {
    const directives: { Namespace: string; Dimensions: string[][] }[] =
      JSON.parse(line)._aws?.CloudWatchMetrics ?? [];
    return directives.every(
      ({ Namespace, Dimensions }) =>
        Namespace !== namespace || (Dimensions.length > 0 && Dimensions.every((names) => names.length > 0)),
    );
  } catch {
    return false;
  }
}

/**
 * Stops a caller's text from forging a metric. CloudWatch also reads metrics from JSON that follows other text on a
 * line, so `"_aws"` there becomes `"_aws_"`. A logger's own JSON records are left unchanged.
 */
export const withoutForgedMetrics = (text: string, namespace: string | undefined): string =>
  text.search(METRIC_KEY) < 0
    ? text
    : text.replace(/[^\r\n]+/g, (line) =>
        isLoggersRecord(line, namespace) ? line : line.replace(METRIC_KEY, '$1_"'),
      );
