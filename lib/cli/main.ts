import { messageOf } from "../flow/problem.ts";
import { own } from "../flow/record.ts";
import { print, UsageError } from "./output.ts";

const USAGE = `Usage: offhook <command>

  dev [--apps DIR] [--data DIR] [--port N]
      Serve every application in DIR on loopback.
  call <folder or URL> [--ani N] [--dnis N] [--param K=V]... [--input STEP]... [--json]
      Place a call. A STEP is dtmf:1234, "say:two words", silence, hangup, transfer:busy or record:3s.
  check <folder>... [--json]
      Find what would fail before a caller does.
  build [--apps DIR] [--out DIR]
      Make the Lambda bundles. Serverless runs this itself.

Example: offhook call apps/fortune --input dtmf:7 --input say:13`;

const COMMANDS = {
  dev: () => import("./commands/dev.ts"),
  call: () => import("./commands/call.ts"),
  check: () => import("./commands/check.ts"),
  build: () => import("./commands/build.ts"),
};

async function main([name = "", ...args]: string[]): Promise<number> {
  try {
    if ([name, ...args].some((word) => word === "--help" || word === "-h")) {
      print(USAGE);
      return 0;
    }
    const load = own(COMMANDS, name);
    if (!load) throw new UsageError(name ? `there is no command "${name}"` : "name a command");
    return await (await load()).run(args);
  } catch (error) {
    const misused = error instanceof UsageError || String(Object(error).code).startsWith("ERR_PARSE_ARGS");
    console.error(`offhook: ${messageOf(error)}${misused ? `\n\n${USAGE}` : ""}`);
    return misused ? 2 : 1;
  }
}

const flush = process.stdout.write.bind(process.stdout);
const status = await main(process.argv.slice(2));
// An application's own timers and sockets must not keep the command alive.
flush("", () => process.exit(status));
