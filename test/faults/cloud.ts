// A deployment of the suite's own: the real handlers on an embedded table and queue, serving one trial at a time.

import { inflateRawSync } from "node:zlib";
import { startJavaFunction } from "../../lib/tools/java/function.ts";
// Loaded now, so that a busy machine does not make the first read of a secret late.
import "../../lib/aws/host/secret-store.ts";
import { createHost, sweepHandler, workerHandler } from "../../lib/aws/index.ts";
import { MemoryServices } from "../../lib/tools/stack/memory/index.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { CAPPED, PIN } from "./applications.ts";
import { Fifo } from "./fifo.ts";
import { Instances } from "./instances.ts";
import { Invocation, running } from "./invocation.ts";
import { SECRET_ENV, secretStore } from "./secret-store.ts";
import { carryWithFaults } from "./service-faults.ts";
import { frontHandler, TWILIO_ENV } from "./twilio.ts";
import { outputOf, replyOf, wire, wireInMemory } from "./wire.ts";

const HANDLERS = { voice: frontHandler, worker: workerHandler, sweep: sweepHandler };

/** A call's own record may hold the PIN until the call ends. Nothing else ever may. */
function leaksPin({ Key, MessageBody, ExpressionAttributeValues: values = {} }) {
  if (Key?.pk.S.startsWith("call#")) return false;
  const packed = MessageBody ?? (Key?.pk.S.startsWith("trace") ? values[":new_bytes"].B : undefined);
  const text = packed ? inflateRawSync(Buffer.from(packed, "base64")).toString() : values[":new_json"]?.S;
  return new RegExp(`"${PIN}\\b`).test(text);
}

function noteAttempts({ attempts }, { Key, UpdateExpression = "" }, reply) {
  const item = JSON.stringify(Key);
  if (UpdateExpression.includes("ADD #attempts"))
    attempts.set(item, outputOf(reply).Attributes.attempts.SS.length);
  else if (/REMOVE [^A-Z]*#attempts/.test(UpdateExpression)) attempts.delete(item);
}

/**
 * @param tamper may change each request on its way, to show that the suite notices.
 * @param catalogAt gives the catalog of an edition.
 */
export async function startCloud(tamper, catalogAt, withJava = false, inMemory = false) {
  const services = inMemory ? new MemoryServices() : await startServices(undefined);
  const java = withJava ? await startJavaFunction() : undefined;

  function carry(request) {
    const invocation = running.getStore();
    const { trial } = invocation;
    const { input, writes, operation } = request;
    if (writes && leaksPin(input)) trial.problems.push(`the PIN is in a ${operation}`);
    if (writes && input.Key?.pk.S.startsWith("call#")) trial.callKeys.add(input.Key.pk.S);
    const isClaim = input.ExpressionAttributeValues?.[":new_owner"] !== undefined;
    invocation.claiming ||= isClaim;
    tamper?.(input);
    const queue = trial.queues.find(({ url }) => url === input.QueueUrl);
    const send = async () => {
      if (operation === "DeleteMessage") {
        queue.delete(input.ReceiptHandle);
        return replyOf(200, {});
      }
      const reply = await request.send();
      if (isClaim) invocation.claiming = false;
      if (!writes || reply.statusCode !== 200) return reply;
      queue?.add(input, trial.now);
      invocation.wrote(input);
      noteAttempts(trial, input, reply);
      return reply;
    };
    return carryWithFaults({ ...request, send, invocation, trial });
  }

  const wiring = {
    functionName: () => running.getStore().functionName,
    refused: (why) => running.getStore().trial.problems.push(why),
    carry,
  };
  const connection = inMemory
    ? { plugIn: wireInMemory(services, wiring) }
    : { clients: { requestHandler: wire(wiring) } };

  function startInstance({ stack, deployment }, functionName) {
    const host = createHost({
      env: {
        ...services.env,
        ...SECRET_ENV,
        ...TWILIO_ENV,
        ...java?.env,
        OFFHOOK_URGENT_QUEUE_URL: stack.urgentQueue ? services.urgentQueueUrl : undefined,
        OFFHOOK_STATUS_SECONDS: "3600",
        // The request handler answers for it, so nothing listens here.
        AWS_ENDPOINT_URL_SSM: "http://127.0.0.1:9",
      },
      catalog: catalogAt(deployment?.editions[functionName]),
      now: () => running.getStore().trial.now + running.getStore().skew,
      report: (line) => running.getStore().trial.tell(`${running.getStore().label} reports ${line}`),
      ...connection,
      secretsRequestHandler: secretStore(() => running.getStore()),
    });
    return { host, handler: HANDLERS[functionName](host) };
  }

  const observer = createHost({
    env: services.env,
    plugIn: services.plugIn,
    catalog: catalogAt(),
    now: () => 0,
  });
  await observer.versions.control(CAPPED, { maxCalls: 2 });

  return {
    /** Reads the table without faults. */
    observer,
    java,

    /** Gives the trial queues and instances of its own while `place` runs. */
    async during(trial, place) {
      trial.queues = [services.queueUrl, services.urgentQueueUrl].map((url) => new Fifo(url));
      trial.instances = new Instances((functionName) => startInstance(trial, functionName));
      try {
        return await place();
      } finally {
        await trial.instances.stop();
      }
    },

    voice: (trial, label, mortal, event) => new Invocation(trial, "voice", label, mortal).run(event),

    sweep(trial) {
      const number = trial.next("sweep");
      const copies = trial.meets("two sweepers at once", 3, number) ? ["a", "b"] : ["a"];
      return Promise.all(copies.map((copy) => new Invocation(trial, "sweep", number + copy, true).run({})));
    },

    async stop() {
      await observer.close();
      await java?.stop();
      await services.stop();
    },
  };
}
