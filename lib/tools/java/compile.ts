// Compiles an application's sources. Compiler.java is the other end.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../build/scratch.ts";
import { findJdk } from "./jdk.ts";
import { LIBRARY_FLAGS, libraryJar } from "./library.ts";

export interface CompileError {
  line: number;
  message: string;
  /** If it is an import that failed, with the jar that usually has it. */
  imported?: string;
  jar?: string;
}

/** A source that was left out. */
export interface Uncompiled {
  file: string;
  /** The top-level classes that are therefore missing. */
  classes: readonly string[];
  errors: readonly CompileError[];
  /** If it has no errors of its own: the files that it uses, and that do not compile. */
  needs?: readonly string[];
}

/** Writes the classes of every source that compiles into `out`, and gives the others. */
export async function compileSources(
  sources: readonly { file: string; text: string }[],
  classPath: readonly string[],
  out: string,
): Promise<Uncompiled[]> {
  const [{ java }, library, scratch] = [await findJdk(), await libraryJar(), scratchFolder()];
  const [request, reply] = [join(scratch, "request.json"), join(scratch, "reply.json")];
  writeFileSync(
    request,
    JSON.stringify({ sources, classPath: [...classPath, library], out, options: LIBRARY_FLAGS }),
  );
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xss16m"];
  await promisify(execFile)(java, [...flags, "-cp", library, "offhook.link.Compiler", request, reply]);
  return JSON.parse(readFileSync(reply, "utf8"));
}

/** The sources whose own errors keep this one from compiling. */
export function causesOf(failed: Uncompiled, all: readonly Uncompiled[]): Uncompiled[] {
  const met = new Set([failed]);
  for (const { needs } of met) for (const other of all) if (needs?.includes(other.file)) met.add(other);
  return [...met].filter(({ errors }) => errors.length > 0);
}
