// Graphviz, on a thread of its own, because a tangled sheet can take a second and this process also answers calls.
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

const THREAD = `
  const { parentPort, workerData: library } = require("node:worker_threads");
  const loading = import(require("node:url").pathToFileURL(library)).then((viz) => viz.instance());
  parentPort.on("message", async (source) =>
    parentPort.postMessage((await loading).renderJSON(source, { format: "json0", yInvert: true })));`;

/** Kept, since starting it takes several times as long as laying out a usual sheet. */
let worker: Worker | undefined;
let last: Promise<unknown> = Promise.resolve();

async function render(source: string): Promise<unknown> {
  const workerData = createRequire(import.meta.url).resolve("@viz-js/viz");
  worker ??= new Worker(THREAD, { eval: true, execArgv: [], workerData });
  const thread = worker;
  thread.ref();
  try {
    thread.postMessage(source);
    return (await once(thread, "message"))[0];
  } catch (error) {
    // An error ends the thread.
    worker = undefined;
    throw error;
  } finally {
    thread.unref();
  }
}

/** Gives Graphviz's `json0` for a graph in the DOT language. */
export function graphviz(source: string): Promise<unknown> {
  const next = (): Promise<unknown> => render(source);
  last = last.then(next, next);
  return last;
}
