// Preloaded into a command, to print its peak memory as it exits.
const { isMainThread } = require("node:worker_threads");
const { peakMemory } = require("./peak-memory.cjs");

if (isMainThread) process.on("exit", () => console.error(`peak ${peakMemory()}`));
