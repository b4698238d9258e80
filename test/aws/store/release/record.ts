// Runs a release, and writes down its table, its queue and its callers' pages with calls at every stage.
//   node test/aws/store/release/record.ts CHECKOUT_OF_THE_RELEASE | gzip > test/aws/store/release/COMMIT.json.gz
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseStep, placeCall } from "../../../../lib/phone/index.ts";
import { lambdaContext } from "../../../../lib/tools/stack/definition.ts";
import { startServices } from "../../../../lib/tools/stack/services.ts";
import { FRONT_DOORS } from "../../../faults/events.ts";
import { transmit } from "../../../faults/wire.ts";
import { itemsOf } from "../../../support/table.ts";
import { applicationsOn } from "./applications.ts";

const checkout = resolve(process.argv[2]);
const { exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const [offhook, aws, { catalogOf }] = await Promise.all(
  [exports["."]["offhook-source"], exports["./host"]["offhook-source"], "test/support/server.ts"].map(
    (file) => import(join(checkout, file)),
  ),
);

const at = Date.UTC(2026, 0, 1);
const messages = [];
const died = Promise.withResolvers();
const never = () => new Promise(() => {});
const services = await startServices(undefined);
const logs = mkdtempSync(join(tmpdir(), "offhook-"));
const host = aws.createHost({
  env: { ...services.env, OFFHOOK_STATUS_SECONDS: "0", OFFHOOK_LOG_DIR: logs },
  now: () => at,
  catalog: catalogOf(
    applicationsOn(offhook, (ani, what) => {
      if (ani !== "workerDied" || what !== "pay") return undefined;
      died.resolve();
      return never();
    }),
  ),
  clients: {
    requestHandler: {
      async handle(request) {
        const input = JSON.parse(new TextDecoder().decode(request.body));
        if (input.MessageBody) messages.push({ body: input.MessageBody, group: input.MessageGroupId });
        return { response: await transmit(request, input) };
      },
    },
  },
});

async function work() {
  for (const { body, group } of messages.splice(0)) {
    const Records = [{ messageId: group, body, attributes: { MessageGroupId: group } }];
    await aws.workerHandler(host)({ Records }, lambdaContext("worker"));
  }
}

const calls = {};

/** Places a call, and leaves it once it has had `requests` pages. */
function call(ani, application, steps, requests, working = true) {
  const { promise: left, resolve: leave } = Promise.withResolvers();
  const pages = [];
  calls[ani] = { application, pages };
  async function fetch(address, { body }) {
    if (pages.length === requests) return leave() ?? never();
    if (working) await work();
    const event = FRONT_DOORS.api({ query: address.split("?")[1], body: body?.toString() });
    pages.push((await aws.voiceHandler(host)(event, lambdaContext("voice"))).body);
    return new Response(pages.at(-1));
  }
  const address = `http://127.0.0.1/CVP/Server?application=${application}`;
  return Promise.race([left, placeCall(address, { ani, inputs: steps.map(parseStep), fetch })]);
}

const PAYING = ["dtmf:1234", "dtmf:25"];
await aws.sweepHandler(host)({}, lambdaContext("sweep"));
await aws.adminHandler(host)({ command: "limit", application: "desk", maxCalls: 1 });
await call("finished", "shop", PAYING);
await call("silent", "shop", PAYING, 4);
await call("inSubdialog", "shop", PAYING, 2);
await call("atQuestion", "shop", PAYING, 4);
await call("resultStored", "shop", PAYING, 5);
await call("workerDied", "shop", PAYING, 5);
await Promise.race([work(), died.promise]);
// From here on the worker is behind, so these calls' messages are still in the queue.
await call("workQueued", "shop", PAYING, 5, false);
await call("hungUp", "shop", ["dtmf:1234", "hangup"], undefined, false);
await call("holdsSlot", "desk", ["dtmf:1"], 1, false);
await call("waitsForSlot", "desk", ["dtmf:1"], 1, false);

const items = JSON.stringify(await itemsOf(services), (key, value) =>
  key === "B" ? Buffer.from(Object.values(value)).toString("base64") : value,
);
process.stdout.write(JSON.stringify({ at, calls, messages, items: JSON.parse(items) }), () => {
  rmSync(logs, { recursive: true });
  // The worker that is made to look dead would keep the process alive.
  process.exit();
});
