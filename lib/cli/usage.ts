// What `--help` says. Each command is the file of its name in `commands/`.
import { own } from "../core/flow/record.ts";

interface Usage {
  takes: string;
  does: string;
  example: string;
}

const STACK = `STACK is --stage NAME [--service NAME] [--region NAME] for a deployed stack,
or --data DIR for a running offhook dev. Without either it is --data .offhook/data.`;

export const COMMANDS: Readonly<Record<string, Usage>> = {
  init: {
    takes: "<folder>",
    does: "Make a project of your own: an example, its test, serverless.yml and the functions.",
    example: "my-ivr",
  },
  dev: {
    takes: "[--apps DIR] [--data DIR] [--port N]",
    does: "Serve every application in DIR on loopback, with the console, and reload each on save.",
    example: "--apps apps --port 7000",
  },
  call: {
    takes:
      "<folder or URL> [--ani N] [--dnis N] [--param K=V]... [--input STEP]... [--gateway NAME]\n      [--at TIME] [--offline] [--stand-in ELEMENT=EXIT]... [--json]",
    does: 'Place a call. A STEP is dtmf:1234, "say:two words", silence, hangup, transfer:busy, record:3s or ahead:1234.\n      Without --input, each line of standard input is a step. --gateway twilio calls through TwiML.',
    example: "apps/fortune --input dtmf:7 --input say:13",
  },
  check: {
    takes: "<folder or zip>... [--audio] [--json]",
    does: "Find what would fail before a caller does. --audio lists the files to record.",
    example: "apps/fortune",
  },
  explore: {
    takes: "<folder or zip> [--calls N] [--seconds N] [--no-java] [--json]",
    does: "Place calls that reach every exit they can, with no backend, and report errors and dead ends.",
    example: "apps/fortune",
  },
  import: {
    takes: "<folder or zip> --out DIR [--port CLASS|all]... [--force] [--json]",
    does: "Write a CVP application into DIR as a TypeScript application.",
    example: "Billing.zip --out apps/Billing",
  },
  replay: {
    takes: "<folder> <activity log>... [--encoding NAME] [--no-java] [--threads N] [--json]",
    does: "Run recorded calls again and compare.",
    example: "apps/Billing activity_log2026-01-05.txt",
  },
  cost: {
    takes: "<folder> [--param K=V]... [--input STEP]... [--prices FILE] [--json]",
    does: "Place calls, and work out the AWS bill for a thousand like them.",
    example: "apps/bank --input dtmf:4 --input dtmf:20500 --input dtmf:2",
  },
  elements: {
    takes: "[folder] [--json | --markdown]",
    does: "List the built-in elements, and an application's own, from their metadata.",
    example: "apps/bank --json",
  },
  graph: {
    takes: "<folder or zip> [--format svg|mermaid] [--page NAME] [--out FILE]",
    does: "Draw the flow, or one of its pages or subflows.",
    example: "apps/fortune --out fortune.svg",
  },
  console: {
    takes: "[STACK] [--port N]",
    does: "Serve the console on loopback for a deployed stack: its flows, calls, traffic and reports.",
    example: "--stage prod",
  },
  trace: {
    takes: "(<session id or callid> [--pages] | [--app NAME] [--ani N] [--outcome WORD]) [STACK] [--json]",
    does: "Show what happened in one call, or list the latest calls.",
    example: "--app bank --outcome error --stage prod",
  },
  report: {
    takes:
      "[activity log]... [--app NAME] [STACK] [--from DATE] [--to DATE] [--transfer-at ELEMENT]...\n      [--zone NAME] [--encoding NAME] [--csv | --json]",
    does: "Count calls by hour and outcome, with durations, hang-ups, errors, paths and flags, from logs or traces.",
    example: "--app bank --from 2026-03-01 --to 2026-03-07 --stage prod",
  },
  doctor: {
    takes:
      "[STACK] [--app NAME] [--ani N] [--dnis N] [--param K=V]... [--input STEP]... [--no-call] [--json]",
    does: "Check a stack's functions, table, queues, secrets and databases, and place one real call.",
    example: "--stage prod",
  },
  status: {
    takes: "[app] [STACK] [--json]",
    does: "Show each application's state and calls.",
    example: "--stage prod",
  },
  suspend: {
    takes: "[app] [STACK] [--json]",
    does: "Play new callers the suspended message. Calls in flight go on.",
    example: "bank --stage prod",
  },
  resume: {
    takes: "[app] [STACK] [--json]",
    does: "Take calls again.",
    example: "bank --stage prod",
  },
  release: {
    takes: "<app> [STACK] [--json]",
    does: "Take no more calls on this version, and run its end hooks after its last.",
    example: "bank",
  },
  limit: {
    takes: "<app> <calls or off> [STACK] [--json]",
    does: "Cap concurrent calls. Callers beyond the cap hear hold audio.",
    example: "bank 200 --stage prod",
  },
  close: {
    takes: "<app> [element] [STACK] [--json]",
    does: "Close an application's opening hours, or one element's, for the rest of the day.",
    example: "pharmacy --stage prod",
  },
  reopen: {
    takes: "<app> [element] [STACK] [--json]",
    does: "Take back a close, so that the usual hours hold.",
    example: "pharmacy --stage prod",
  },
  forget: {
    takes: "(--app NAME --user UID | --ani N) [STACK] [--json]",
    does: "Delete a user or a number, with their history and traces.",
    example: "--app bank --user 17",
  },
  build: {
    takes: "[--apps DIR] [--out DIR] [--keep-java] [--twilio]",
    does: "Make the Lambda bundles, and the archives and audio to upload. Serverless runs this itself.",
    example: "--out .offhook/build",
  },
};

const entry = (name: string, { takes, does }: Usage): string => `${name} ${takes}\n      ${does}`;

const withStack = (text: string): string => (text.includes("[STACK]") ? `${text}\n\n${STACK}` : text);

export const flagsOf = (name: string): string[] =>
  withStack(own(COMMANDS, name)?.takes ?? "").match(/--[a-z-]+/g) ?? [];

/** Help on one command, or on all of them if `name` is none. */
export function helpOn(name: string): string {
  const usage = own(COMMANDS, name);
  if (usage)
    return `Usage: offhook ${withStack(entry(name, usage))}\n\nExample: offhook ${name} ${usage.example}`;
  const entries = Object.entries(COMMANDS).map((pair) => `  ${entry(...pair)}`);
  const examples = ["init", "call", "explore"].map((one) => `  offhook ${one} ${COMMANDS[one]?.example}`);
  return `Usage: offhook <command>\n\n${withStack(entries.join("\n"))}\n\nExamples:\n${examples.join("\n")}\n\nMore: offhook <command> --help, offhook --version`;
}
