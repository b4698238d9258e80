// One local JVM, spoken to through its standard streams. LocalMain.java is the other end.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { scratchFolder } from "../build/scratch.ts";
import { failure, type Outcome } from "../stack/invoke-server.ts";
import { javaCache } from "./cache.ts";
import { findJdk, JVM_OPTIONS } from "./jdk.ts";
import { libraryJar } from "./library.ts";

/** The heap is about what the deployed function has, and the rest favours a quick start. */
const FLAGS = [...JVM_OPTIONS, "-Xmx1600m", "-XX:+UseSerialGC", "-XX:-UsePerfData"];

export class Jvm {
  /** False once it has ended, or has said that it must. */
  usable = true;
  readonly #process: ChildProcessByStdio<Writable, Readable, Readable>;
  readonly #waiting = new Map<string, (outcome: Outcome) => void>();
  readonly #ended: Promise<void>;
  #sent = 0;

  /** @param properties system properties, each as `name=value`. */
  static async start(properties: readonly string[] = []): Promise<Jvm> {
    const [{ java }, jar] = [await findJdk(), await libraryJar()];
    const defined = [`offhook.code=${javaCache()}`, ...properties].map((property) => `-D${property}`);
    return new Jvm(java, [...FLAGS, ...defined, "-cp", jar, "offhook.runtime.LocalMain"]);
  }

  private constructor(java: string, args: readonly string[]) {
    const home = scratchFolder();
    this.#process = spawn(java, args, {
      cwd: home,
      env: { ...process.env, CVP_HOME: home, AUDIUM_HOME: join(home, "VXMLServer") },
      // In a group of its own, the JVM outlasts a Ctrl-C until the stack has run its last end actions.
      detached: process.platform !== "win32",
    });
    // A write to a JVM that has died fails, and `close` says why.
    this.#process.stdin.on("error", () => {});
    createInterface({ input: this.#process.stdout }).on("line", (line) => this.#take(line));
    createInterface({ input: this.#process.stderr }).on("line", (line) => console.error(line));
    this.#ended = new Promise((resolve) => {
      const end = (why: string): void => {
        this.usable = false;
        for (const answer of this.#waiting.values()) answer(failure(why));
        this.#waiting.clear();
        rmSync(home, { recursive: true, force: true });
        resolve();
      };
      this.#process.on("error", ({ message }) => end(`the JVM could not be started: ${message}`));
      this.#process.on("close", (status, signal) =>
        end(`the JVM ended with ${signal ?? `status ${status}`}`),
      );
    });
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  #take(line: string): void {
    const [start, id = "", outcome] = /^reply (\d+) (ok|failed|fatal) /.exec(line) ?? [];
    if (start === undefined) {
      if (line !== "") console.error(line);
      return;
    }
    this.#waiting.get(id)?.({ failed: outcome !== "ok", payload: line.slice(start.length) });
    this.#waiting.delete(id);
    if (outcome === "fatal") this.usable = false;
    // Unlike on Lambda, other calls may be running in a spent JVM, so it goes when the last of them has its reply.
    if (!this.usable && this.#waiting.size === 0) this.#process.kill("SIGKILL");
  }

  /** @param request a `JavaRequest`, as one line of JSON. */
  send(request: string): Promise<Outcome> {
    if (!this.usable) return Promise.resolve(failure("the JVM has ended"));
    const id = String(++this.#sent);
    this.#process.stdin.write(`${id} ${request}\n`);
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  stop(): Promise<void> {
    this.#process.kill("SIGKILL");
    return this.#ended;
  }
}
