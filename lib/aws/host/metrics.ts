// The server's own metrics, in CloudWatch's embedded metric format: a line of JSON in the function's log.

export type Metric =
  | "EndedCalls"
  | "FailedCalls"
  | "Apologies"
  | "RefusedCalls"
  | "StrayRequests"
  | "FailedMessages"
  | "SweeperBehind"
  | "CancelledDeployments";
