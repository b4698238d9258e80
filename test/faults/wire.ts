// The wire between the AWS SDK and the services, embedded or in memory.
import { Agent, request } from "node:http";
import { retryMiddleware } from "@smithy/core/retry";
import { refusalsOf } from "./aws-rules.ts";

const agent = new Agent({ keepAlive: true });
const TYPE = "application/x-amz-json-1.0";

export const replyOf = (statusCode, output) => ({
  statusCode,
  headers: { "content-type": TYPE },
  body: Buffer.from(JSON.stringify(output)),
});

export const errorReply = (statusCode, type) => replyOf(statusCode, { __type: type, message: type });

export const connectionReset = () => Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });

export function transmit({ hostname, port, headers }, input) {
  const { "content-length": _, ...rest } = headers;
  return new Promise((resolve, reject) => {
    request({ hostname, port, method: "POST", headers: rest, agent }, (response) => {
      const chunks = [];
      response
        .on("data", (chunk) => chunks.push(chunk))
        .on("end", () =>
          resolve({
            statusCode: response.statusCode,
            headers: response.headers,
            body: Buffer.concat(chunks),
          }),
        );
    })
      .on("error", reject)
      .end(JSON.stringify(input));
  });
}

/** Refuses what AWS would, and leaves the rest to `carry`. */
function pass({ functionName, refused, carry = ({ send }) => send() }, request) {
  const { operation, input } = request;
  const refusals = refusalsOf(functionName(), operation, input);
  if (refusals.length === 0) return carry({ ...request, writes: !["GetItem", "Query"].includes(operation) });
  refused(`AWS would refuse ${operation}: ${refusals.join("; ")}`);
  return errorReply(400, "ValidationException");
}

/**
 * A request handler for the SDK.
 * @param options its `carry` gets the request, with a `send` that passes it on. It gives the reply, or throws.
 */
export const wire = (options) => ({
  async handle(sent) {
    const operation = sent.headers["x-amz-target"].split(".")[1];
    const input = JSON.parse(new TextDecoder().decode(sent.body));
    const id = sent.headers["amz-sdk-invocation-id"];
    return { response: await pass(options, { id, operation, input, send: () => transmit(sent, input) }) };
  },
});

export const outputOf = (reply) => reply.output ?? JSON.parse(reply.body);

/** The same for services in memory. Of the SDK's middleware it keeps the one that decides what is tried again. */
export const wireInMemory = (services, options) => (client) => {
  const attempt = (operation) => async (command) => {
    // Faults change the request, and each attempt starts from the original.
    const input = { ...command.input };
    const send = () =>
      services.answer(operation, input).then(
        (output) => ({ statusCode: 200, output }),
        ({ name, message }) => ({ statusCode: 400, output: { __type: name, message } }),
      );
    const reply = await pass(options, { id: command, operation, input, send });
    const [output, $metadata] = [outputOf(reply), { httpStatusCode: reply.statusCode }];
    if (reply.statusCode === 200) return { output: { ...output, $metadata } };
    throw Object.assign(new Error(output.message), { name: output.__type, $metadata });
  };
  client.middlewareStack.remove("loggerMiddleware");
  client.middlewareStack.add(
    (_, context) =>
      retryMiddleware(client.config)(attempt(context.commandName.replace(/Command$/, "")), context),
    { step: "initialize", priority: "low" },
  );
};
