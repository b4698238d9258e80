#!/usr/bin/env node
import { messageOf } from "../core/flow/problem.ts";
import { own } from "../core/flow/record.ts";
import { manifest } from "../tools/root.ts";
import { didYouMean } from "../tools/suggest.ts";
import { print, UsageError } from "./output.ts";
import { COMMANDS, flagsOf, helpOn } from "./usage.ts";

function unknownFlag(command: string, error: unknown): string | undefined {
  if (Object(error).code !== "ERR_PARSE_ARGS_UNKNOWN_OPTION") return undefined;
  const flag = /'([^']+)'/.exec(messageOf(error))?.[1] ?? "";
  return `${command} has no flag ${flag}${didYouMean(flag, [...flagsOf(command), "--help"])}`;
}

/** @param name empty if no command was named. */
async function run(name: string, args: string[], wantsHelp: boolean): Promise<number> {
  if (name && !own(COMMANDS, name)) {
    const hint = didYouMean(name, [...Object.keys(COMMANDS), "--help", "--version"]);
    throw new UsageError(`there is no command "${name}"${hint}`);
  }
  if (wantsHelp) {
    print(helpOn(name));
    return 0;
  }
  if (!name) throw new UsageError("name a command");
  return (await import(`./commands/${name}.ts`)).run(args);
}

function failed(name: string, args: string[], error: unknown): number {
  const misused = error instanceof UsageError || String(Object(error).code).startsWith("ERR_PARSE_ARGS");
  const message = unknownFlag(name, error) ?? messageOf(error);
  // The list of every command would push a suggestion off the screen.
  const help = name && !own(COMMANDS, name) ? "Usage: offhook <command>; --help lists them" : helpOn(name);
  console.error(`offhook: ${message}${misused ? `\n\n${help}` : ""}`);
  if (!misused && args.includes("--json")) print(JSON.stringify({ error: message }));
  return misused ? 2 : 1;
}

async function main(words: string[]): Promise<number> {
  if (words[0] === "--version" || words[0] === "-v") {
    print(manifest().version);
    return 0;
  }
  const rest = words.filter(
    (word, place) => word !== "--help" && word !== "-h" && (word !== "help" || place > 0),
  );
  const [name = "", ...args] = rest;
  return run(name, args, rest.length < words.length).catch((error) => failed(name, args, error));
}

const flush = process.stdout.write.bind(process.stdout);
const status = await main(process.argv.slice(2));
// An application's own timers and sockets must not keep the command alive.
flush("", () => process.exit(status));
