import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { AudioEntry } from "../../aws/artifacts/layout.ts";
import { typeOf } from "./formats.ts";

/** A file as it is served, or nothing if it is of a kind that is not. */
export function readAudio(file: string): { entry: AudioEntry; bytes: Buffer } | undefined {
  const type = typeOf(file);
  if (type === undefined) return undefined;
  const bytes = readFileSync(file);
  return {
    entry: { hash: createHash("sha256").update(bytes).digest("hex"), size: bytes.length, type },
    bytes,
  };
}
