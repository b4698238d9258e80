// Lays a project's own `serverless.yml` over the stack. What the file says wins, and what it lacks is added.
import type { Resource } from "./cloudformation.ts";
import { defines, type FunctionDefinition, type FunctionEvent, type Service } from "./service.ts";
import type { Stack } from "./stack.ts";

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value) &&
  !Object.keys(value).some((key) => key === "Ref" || key.startsWith("Fn::"));

/** Maps are merged key by key. A list or an intrinsic function is one value. */
function overlaid<Value>(ours: Value, theirs: Value | undefined): Value {
  // A YAML key with only comments under it is null.
  if (isMap(ours) && theirs === null) return ours;
  if (!isMap(ours) || !isMap(theirs)) return theirs === undefined ? ours : theirs;
  const filled = Object.entries(ours).map(([key, value]) => [key, overlaid(value, theirs[key])]);
  return { ...theirs, ...Object.fromEntries(filled) };
}

/** Two events with one source are the same event. */
function sourceOf({ httpApi, sqs, schedule }: FunctionEvent): string | undefined {
  if (schedule) return "schedule";
  return JSON.stringify(httpApi ?? (typeof sqs === "object" ? sqs.arn : sqs));
}

function mergedFunction(ours: FunctionDefinition, theirs: FunctionDefinition = {}): FunctionDefinition {
  const missing = new Map(ours.events?.map((event) => [sourceOf(event), event]));
  const events = (theirs.events ?? []).map((event) => {
    const twin = missing.get(sourceOf(event));
    missing.delete(sourceOf(event));
    return twin ? overlaid(twin, event) : event;
  });
  // To Serverless, a `vpc` of null means none.
  const vpc = theirs.vpc === null && { vpc: null };
  return { ...overlaid(ours, theirs), ...vpc, events: [...events, ...missing.values()] };
}

const inlinePolicies = (role: Resource): { PolicyName: string }[] =>
  (role.Properties?.Policies as { PolicyName: string }[] | undefined) ?? [];

/** Inline, so that CloudFormation has made each grant before it updates the function that needs it. */
function withMissingPolicies(ours: Resource, theirs: Resource): Resource {
  const names = inlinePolicies(theirs).map(({ PolicyName }) => PolicyName);
  const missing = inlinePolicies(ours).filter(({ PolicyName }) => !names.includes(PolicyName));
  return {
    ...theirs,
    Properties: { ...theirs.Properties, Policies: [...inlinePolicies(theirs), ...missing] },
  };
}

function mergedResource(id: string, ours: Resource, own: Service): Resource {
  const theirs = own.resources?.Resources?.[id];
  if (!theirs || !defines(own, id) || ours.Type === undefined) return overlaid(ours, theirs);
  return ours.Type === "AWS::IAM::Role" ? withMissingPolicies(ours, theirs) : theirs;
}

export function merged(stack: Stack, own: Service): Required<Service> {
  const functions = Object.entries(stack.functions).map(([name, { definition }]) => [
    name,
    mergedFunction(definition, own.functions?.[name]),
  ]);
  const resources = Object.entries(stack.resources).map(([id, ours]) => [id, mergedResource(id, ours, own)]);
  return {
    provider: overlaid(stack.provider, own.provider),
    package: { individually: true, ...own.package },
    functions: { ...own.functions, ...Object.fromEntries(functions) },
    resources: {
      ...own.resources,
      Resources: { ...own.resources?.Resources, ...Object.fromEntries(resources) },
      Outputs: { ...stack.outputs, ...own.resources?.Outputs },
    },
  };
}
