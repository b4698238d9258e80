// A caller's steps from standard input, one to a line: typed at a terminal, or piped in.
import { fstatSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { parseStep, type Step } from "../phone/index.ts";

/** A program that starts us often leaves a socket here and never writes to it, or closes it. */
const FIRST_LINE_FROM_SOCKET_MS = 1000;

/** Keys are pressed, words are said, and an empty line is silence. Whatever `--input` takes is taken too. */
function stepOfLine(line: string): Step {
  const typed = line.trim();
  try {
    return parseStep(/^[\d*#]+$/.test(typed) ? `dtmf:${typed}` : typed || "silence");
  } catch {
    return { kind: "say", words: typed };
  }
}

/** The end of the input hangs up. */
export function stepsFromStandardInput(): () => Promise<Step | undefined> {
  const { isTTY } = process.stdin;
  const reader = createInterface({
    input: process.stdin,
    output: isTTY ? process.stderr : undefined,
    prompt: "> ",
  });
  const lines = reader.on("SIGINT", () => reader.close())[Symbol.asyncIterator]();
  let mayStaySilent = !isTTY && fstatSync(0).isSocket();
  if (isTTY) console.error("Type keys or words. An empty line is silence; Ctrl-D hangs up.");
  return async () => {
    if (isTTY) process.stderr.write("> ");
    const givingUp = mayStaySilent ? [sleep(FIRST_LINE_FROM_SOCKET_MS, undefined)] : [];
    const line = await Promise.race([lines.next(), ...givingUp]);
    if (!line || line.done) return undefined;
    mayStaySilent = false;
    return stepOfLine(line.value);
  };
}
