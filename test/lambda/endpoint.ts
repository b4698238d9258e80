// The one AWS endpoint that the functions know. It has IAM judge each request, and only then serves it.
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { close, listen } from "../../lib/tools/stack/servers.ts";
import { arnFor } from "./deployment.ts";
import { allows } from "./iam.ts";

const S3_ACTIONS = { GET: "GetObject", HEAD: "GetObject", PUT: "PutObject", DELETE: "DeleteObject" };
const SECRETS_MANAGER = "/aws/reference/secretsmanager/";

function parameterNeeds(operation, name) {
  const own = [`ssm:${operation}`, arnFor("ssm", `parameter${name}`)];
  const secret = arnFor("secretsmanager", `secret:${name.slice(SECRETS_MANAGER.length)}-AbCdEf`);
  return name.startsWith(SECRETS_MANAGER) ? [own, ["secretsmanager:GetSecretValue", secret]] : [own];
}

/** For each service, the actions and resources that a request needs, and how it is answered. */
function servicesOf({ embedded, parameters, objects, invoke }) {
  const forwardTo = (url) => async (request) => {
    const {
      authorization,
      "x-amz-date": date,
      "x-amz-target": target,
      "content-type": type,
    } = request.headers;
    const headers = { authorization, "x-amz-date": date, "x-amz-target": target, "content-type": type };
    const response = await fetch(url, { method: "POST", headers, body: request.body });
    return { status: response.status, body: await response.text() };
  };
  const parameter = (Name) => ({ Name, Value: parameters[Name] });
  const functionIn = (path) => decodeURIComponent(path.split("/")[3]);
  const objectIn = (path) => decodeURIComponent(path.slice(1));
  return {
    dynamodb: {
      needs: ({ operation, input: { TableName, IndexName } }) => [
        [
          `dynamodb:${operation}`,
          arnFor("dynamodb", `table/${TableName}${IndexName ? `/index/${IndexName}` : ""}`),
        ],
      ],
      answer: forwardTo(embedded.AWS_ENDPOINT_URL_DYNAMODB),
    },
    sqs: {
      needs: ({ operation, input }) => [
        [`sqs:${operation}`, arnFor("sqs", input.QueueUrl.split("/").at(-1))],
      ],
      answer: forwardTo(embedded.AWS_ENDPOINT_URL_SQS),
    },
    ssm: {
      needs: ({ operation, input }) =>
        (input.Names ?? [input.Name]).flatMap((name) => parameterNeeds(operation, name)),
      answer({ input: { Name, Names } }) {
        if (!Names)
          return Name in parameters
            ? { body: JSON.stringify({ Parameter: parameter(Name) }) }
            : { status: 400, body: '{"__type":"ParameterNotFound"}' };
        const { true: found = [], false: InvalidParameters = [] } = Object.groupBy(
          Names,
          (one) => one in parameters,
        );
        return { body: JSON.stringify({ Parameters: found.map(parameter), InvalidParameters }) };
      },
    },
    s3: {
      needs: ({ method, path }) => [[`s3:${S3_ACTIONS[method]}`, `arn:aws:s3:::${objectIn(path)}`]],
      answer({ method, path, body }) {
        if (method === "PUT") objects.set(objectIn(path), body);
        if (!objects.has(objectIn(path)))
          return { status: 404, body: "<Error><Code>NoSuchKey</Code></Error>" };
        return { body: method === "GET" ? objects.get(objectIn(path)) : "" };
      },
    },
    lambda: {
      needs: ({ path }) => [["lambda:InvokeFunction", functionIn(path)]],
      answer: ({ path, body }) =>
        invoke(functionIn(path), JSON.parse(body)).then(
          (reply) => ({ body: JSON.stringify(reply) }),
          ({ message }) => ({
            headers: { "x-amz-function-error": "Unhandled" },
            body: JSON.stringify({ errorMessage: message }),
          }),
        ),
    },
  };
}

/** A function signs with its own name as its access key, which tells whose role to judge by. */
export async function serveAws(functionNamed, world) {
  const services = servicesOf(world);
  const verdicts = new Map();
  const taken = new Set();
  const refused = [];

  async function isAllowed(name, action, resource) {
    const attempt = `${name} ${action} ${resource}`;
    if (!verdicts.has(attempt)) verdicts.set(attempt, allows(functionNamed(name), action, resource));
    const allowed = await verdicts.get(attempt);
    if (allowed) taken.add(`${name} ${action}`);
    else refused.push(attempt);
    return allowed;
  }

  async function answer({ method, url, headers }, body) {
    const [, name, service] = /Credential=(\w+)\/\d+\/[\w-]+\/(\w+)/.exec(headers.authorization);
    if (!services[service]) throw new Error(`${name} used ${service}, which is not modelled`);
    const operation = headers["x-amz-target"]?.split(".")[1];
    const request = {
      method,
      path: url.split("?")[0],
      headers,
      body,
      operation,
      input: operation && JSON.parse(body),
    };
    for (const [action, resource] of services[service].needs(request))
      if (!(await isAllowed(name, action, resource)))
        return {
          status: 403,
          body: JSON.stringify({ __type: "AccessDeniedException", message: `not allowed: ${action}` }),
        };
    return services[service].answer(request);
  }

  const server = createServer(async (request, response) => {
    const reply = await answer(request, await buffer(request)).catch((error) => {
      refused.push(String(error));
      return { status: 400 };
    });
    response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
  });
  return {
    url: await listen(server, 0),
    taken,
    refused,
    forgetVerdicts: () => verdicts.clear(),
    close: () => close(server),
  };
}
