// Stands where Lambda's runtime would. It is plain JavaScript, as stripping types would add to every figure.
const { subscribe } = require("node:diagnostics_channel");
const { peakMemory } = require("./peak-memory.cjs");

const { handler } = require(`${process.env.LAMBDA_TASK_ROOT}/index.js`);
let requests = 0;
subscribe("http.client.request.start", ({ request }) => {
  if (String(request.getHeader("x-amz-target")).startsWith("DynamoDB")) requests++;
});

function memory() {
  const peak = peakMemory();
  globalThis.gc();
  return { peak, heap: process.memoryUsage().heapUsed };
}

process.on("message", async ({ id, event }) => {
  if (!event) return process.send({ id, ...memory() });
  const [before, cpu] = [requests, process.cpuUsage()];
  const result = await handler(event, { getRemainingTimeInMillis: () => 29_000 });
  const { user, system } = process.cpuUsage(cpu);
  process.send({ id, page: result?.body, cpuMs: (user + system) / 1000, requests: requests - before });
});
process.on("disconnect", () => process.exit());
