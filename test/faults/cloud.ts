// A deployment of the suite's own: the real handlers on an embedded table and queue, serving one trial at a time.
import { inflateRawSync } from "node:zlib";
import { createHost, sweepHandler, voiceHandler, workerHandler } from "../../lib/aws/index.ts";
import { queueDefinition } from "../../lib/tools/stack/definition.ts";
import { startServices } from "../../lib/tools/stack/services.ts";
import { catalogFor, PIN } from "./applications.ts";
import { Invocation, running } from "./invocation.ts";
import { carryWithFaults } from "./service-faults.ts";
import { wire } from "./wire.ts";

/** Later deliveries of a message go well, so that none is given up on for bad luck alone. */
const MORTAL_DELIVERIES = 2;

/** A call's own record may hold the PIN until the call ends. Nothing else ever may. */
function leaksPin({ Key, MessageBody, ExpressionAttributeValues: values = {} }) {
  if (Key?.pk.S.startsWith("call#")) return false;
  const packed = MessageBody ?? (Key.pk.S.startsWith("trace") ? values[":new_bytes"].B : undefined);
  const text = packed ? inflateRawSync(Buffer.from(packed, "base64")).toString() : values[":new_json"]?.S;
  return new RegExp(`"${PIN}\\b`).test(text);
}

/** @param tamper may change each request on its way, to show that the suite notices. */
export async function startCloud(tamper) {
  const services = await startServices(undefined);

  function carry(request) {
    const invocation = running.getStore();
    const { trial } = invocation;
    const { input, writes } = request;
    if (writes && leaksPin(input)) trial.problems.push(`the PIN is in a ${request.operation}`);
    if (writes && input.Key?.pk.S.startsWith("call#")) trial.callKeys.add(input.Key.pk.S);
    tamper?.(input);
    const send = async () => {
      const reply = await request.send();
      if (input.MessageBody && reply.statusCode === 200) trial.queue.add(input, trial.now);
      if (writes && reply.statusCode === 200) invocation.wrote(input);
      return reply;
    };
    return carryWithFaults({ ...request, send, invocation, trial });
  }

  const catalog = catalogFor((note) => {
    const invocation = running.getStore();
    invocation.verifyAlive();
    invocation.trial.notes.push({ ...note, invocation });
  });
  const requestHandler = wire({
    functionName: () => running.getStore().functionName,
    refused: (why) => running.getStore().trial.problems.push(why),
    carry,
  });
  const host = createHost({
    env: { ...services.env, OFFHOOK_STATUS_SECONDS: "3600" },
    catalog,
    now: () => running.getStore().trial.now + running.getStore().skew,
    report: (line) => running.getStore().trial.tell(`${running.getStore().label} reports ${line}`),
    clients: { requestHandler },
  });
  const observer = createHost({ env: services.env, catalog, now: () => 0 });
  const [voice, worker, sweep] = [voiceHandler(host), workerHandler(host), sweepHandler(host)];

  async function deliver(trial, Records) {
    const mortal = Records.every(({ receives }) => receives <= MORTAL_DELIVERIES);
    const number = trial.next("worker");
    const result = await new Invocation(trial, "worker", number, mortal).run(worker, { Records });
    const again = !result || (mortal && trial.meets("batch redelivered", 1, number));
    const failed = Records.filter(
      ({ messageId }) =>
        again || result.batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === messageId),
    );
    const returning = failed.filter(
      ({ receives }) => receives < queueDefinition.RedrivePolicy.maxReceiveCount,
    );
    if (returning.length < failed.length) trial.problems.push("a message went to the dead letters");
    for (const record of Records) if (!returning.includes(record)) trial.queue.remove(record);
    if (returning.length > 0) trial.later(() => trial.queue.release(returning));
  }

  return {
    /** Reads the table without faults. */
    observer,
    voice: (trial, label, mortal, event) => new Invocation(trial, "voice", label, mortal).run(voice, event),

    /** False if the queue had nothing to give. */
    async work(trial) {
      for (let worked = false; ; worked = true) {
        const batch = trial.queue.receive(trial.dice.pick([1, 10, 10], "batch", trial.next("batch")));
        if (batch.length === 0) return worked;
        await deliver(trial, batch);
      }
    },

    sweep(trial) {
      const number = trial.next("sweep");
      const copies = trial.meets("two sweepers at once", 3, number) ? ["a", "b"] : ["a"];
      return Promise.all(
        copies.map((copy) => new Invocation(trial, "sweep", number + copy, true).run(sweep, {})),
      );
    },

    async stop() {
      await Promise.all([host.close(), observer.close()]);
      await services.stop();
    },
  };
}
