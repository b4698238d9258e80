const { existsSync, readFileSync } = require("node:fs");

const STATUS = "/proc/self/status";

/** This process's peak resident size, in bytes. Linux starts a child's `maxRSS` at its parent's size, which would hide it. */
exports.peakMemory = () =>
  1024 *
  (existsSync(STATUS)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1])
    : process.resourceUsage().maxRSS);
