// A packaged stack, running: its zips under the runtime client, with the template's environment, roles and triggers.
import { join } from "node:path";
import { CreateQueueCommand } from "@aws-sdk/client-sqs";
import { UPLOADS } from "../../lib/tools/artifacts/stage.ts";
import { filesIn } from "../../lib/tools/build/zip.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";
import { drainer } from "../../lib/tools/stack/poller.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { deploymentOf, REGION } from "./deployment.ts";
import { serveAws } from "./endpoint.ts";
import { lambdaFunction } from "./instances.ts";

const POLL_MS = 100;

/** @param parameters what Parameter Store holds. */
export async function deploy(project, parameters) {
  const services = await startServices(undefined);
  const deadLetters = await services.sqs.send(
    new CreateQueueCommand({ QueueName: "dead-letters.fifo", Attributes: { FifoQueue: "true" } }),
  );
  const door = await serveHandler((event) => functions.voice.invoke(event), 0);
  const deployment = deploymentOf(project.template, {
    Table: services.env.OFFHOOK_TABLE,
    Queue: services.queueUrl,
    UrgentQueue: services.urgentQueueUrl,
    DeadLetters: deadLetters.QueueUrl,
    HttpApi: new URL(door.url).origin,
  });
  const objects = new Map();
  const named = (arn) =>
    Object.values(deployment.functions).find((one) => `${arn}:`.startsWith(`${one.arn}:`)).name;
  const aws = await serveAws((name) => deployment.functions[name], {
    embedded: services.env,
    parameters,
    objects,
    invoke: (arn, event) => functions[named(arn)].invoke(event),
  });
  const functionsIn = (out) =>
    Object.fromEntries(
      Object.values(deployment.functions).map((definition) => [
        definition.name,
        lambdaFunction(out, definition, {
          ...definition.env,
          // With a domain, the template names a host that is not ours to ask.
          ...(definition.env.OFFHOOK_URL && { OFFHOOK_URL: door.url }),
          // Lambda gives each instance a /tmp of its own.
          ...(definition.env.CVP_HOME && {
            CVP_HOME: out + definition.env.CVP_HOME,
            AUDIUM_HOME: out + definition.env.AUDIUM_HOME,
          }),
          AWS_REGION: REGION,
          AWS_ACCESS_KEY_ID: definition.name,
          AWS_SECRET_ACCESS_KEY: "x",
          AWS_ENDPOINT_URL: aws.url,
          AWS_EC2_METADATA_DISABLED: "true",
        }),
      ]),
    );
  const functions = {};

  /** Gives every function new instances with a package's code. The template stays the first one's. */
  async function redeploy({ out }) {
    const { OFFHOOK_CODE_BUCKET: bucket, OFFHOOK_CODE_PREFIX: prefix } = deployment.functions.voice.env;
    for (const [key, bytes] of Object.entries(filesIn(join(out, UPLOADS), `${bucket}/${prefix}/`)))
      objects.set(key, bytes);
    const replaced = Object.values(functions);
    Object.assign(functions, functionsIn(out));
    await Promise.all(replaced.map((one) => one.stop()));
  }
  await redeploy(project);

  const crashes = [];
  const settle = drainer(
    services,
    (event) => functions.worker.invoke(event),
    (_, error) => crashes.push(error),
  );
  let polling: Promise<void> | undefined;
  const timer = setInterval(() => {
    polling ??= settle().finally(() => {
      polling = undefined;
    });
  }, POLL_MS);
  return {
    ...deployment,
    url: door.url,
    instances: functions,
    aws,
    objects,
    crashes,
    settle,
    redeploy,
    admin: (command, request = {}) => functions.admin.invoke({ command, ...request }),
    async stop() {
      clearInterval(timer);
      await polling;
      await Promise.all(Object.values(functions).map((one) => one.stop()));
      await Promise.all([door.close(), aws.close(), services.stop()]);
    },
  };
}
