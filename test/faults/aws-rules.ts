// What AWS refuses and the embedded services may let pass. docs/contributing/fault-suite.md lists the rules.
import { completeService } from "../../lib/tools/template/index.ts";

const project = { service: "offhook", stage: "dev", params: {}, built: [], own: { provider: {} } };
const { functions, resources } = completeService(project).service;
const { Resources } = resources;

const ARNS = {
  table: { "Fn::GetAtt": ["Table", "Arn"] },
  due: { "Fn::Join": ["/", [{ "Fn::GetAtt": ["Table", "Arn"] }, "index", "due"]] },
  queue: { "Fn::GetAtt": ["Queue", "Arn"] },
  "urgent queue": { "Fn::GetAtt": ["UrgentQueue", "Arn"] },
};

function grantsOf({ role }) {
  const { ManagedPolicyArns, Policies } = Resources[role].Properties;
  const policies = [...ManagedPolicyArns.map(({ Ref }) => Resources[Ref].Properties), ...Policies];
  return policies
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .flatMap(({ Action, Resource }) => Action.map((action) => `${action} ${JSON.stringify(Resource)}`));
}

const GRANTS = new Map(Object.entries(functions).map(([name, one]) => [name, new Set(grantsOf(one))]));

const bytesOf = ({ S, N, B, SS }) =>
  B === undefined ? Buffer.byteLength(S ?? N ?? SS.join("")) : Buffer.byteLength(B, "base64");

function* expressionFaults(input) {
  const expressions = [
    input.UpdateExpression,
    input.ConditionExpression,
    input.KeyConditionExpression,
  ].filter((expression) => expression !== undefined);
  if (expressions.some(({ length }) => length === 0 || length > 4096))
    yield "an expression is empty or over 4 KB";
  const used = new Set(expressions.join(" ").match(/[#:]\w+/g));
  const maps = [input.ExpressionAttributeNames, input.ExpressionAttributeValues].filter(Boolean);
  if (maps.some((map) => Object.keys(map).length === 0)) yield "a map of names or values is empty";
  const bound = maps.flatMap(Object.keys);
  for (const name of bound) if (!used.has(name)) yield `${name} is bound but not used`;
  for (const name of used) if (!bound.includes(name)) yield `${name} is used but not bound`;
}

function* tableFaults(input) {
  const values = input.ExpressionAttributeValues ?? {};
  const { pk = values[":pk"], sk } = input.Key ?? {};
  if (pk && (bytesOf(pk) < 1 || bytesOf(pk) > 2048)) yield "a partition key is not 1 to 2,048 bytes";
  if (sk && (bytesOf(sk) < 1 || bytesOf(sk) > 1024)) yield "a sort key is not 1 to 1,024 bytes";
  if (Object.values(values).reduce((sum, value) => sum + bytesOf(value), 0) > 400 * 1024)
    yield "an item is over 400 KB";
  if (Object.values(values).some(({ N = "0" }) => !Number.isFinite(Number(N))))
    yield "a number is not finite";
  if (Object.values(values).some(({ SS }) => SS && (SS.length === 0 || new Set(SS).size < SS.length)))
    yield "a set is empty or has a member twice";
  if (input.IndexName && input.ConsistentRead) yield "a global index cannot be read consistently";
  yield* expressionFaults(input);
}

function* messageFaults({ MessageBody, MessageGroupId = "", MessageDeduplicationId = "", DelaySeconds }) {
  if (Buffer.byteLength(MessageBody) > Resources.Queue.Properties.MaximumMessageSize)
    yield "a message is too large";
  for (const id of [MessageGroupId, MessageDeduplicationId])
    if (!/^[!-~]{1,128}$/.test(id)) yield `"${id}" is not 1 to 128 letters, digits and punctuation marks`;
  if (DelaySeconds !== undefined) yield "a FIFO message has no delay of its own";
}

/** Why AWS would refuse this request from this function. */
export function refusalsOf(functionName, operation, input) {
  const toQueue = input.QueueUrl !== undefined;
  const action = `${toQueue ? "sqs" : "dynamodb"}:${operation}`;
  const resource = toQueue
    ? `${input.QueueUrl.includes("urgent") ? "urgent " : ""}queue`
    : (input.IndexName ?? "table");
  const allowed = GRANTS.get(functionName).has(`${action} ${JSON.stringify(ARNS[resource])}`);
  return [
    ...(allowed ? [] : [`${functionName} may not ${action} on ${resource}`]),
    ...(operation === "SendMessage" ? messageFaults(input) : tableFaults(input)),
  ];
}
