// The audio files that a server has.
import type { AudioEntry } from "../artifacts/layout.ts";

export interface AudioFile extends Pick<AudioEntry, "hash" | "size" | "type"> {
  /** From `start` to `end`, both included. */
  read(start: number, end: number): Promise<Buffer>;
  /** Where to fetch it when it is too large for the front door. A local stack has no such limit. */
  signedAddress?(): Promise<string>;
}

export interface AudioLibrary {
  /** @param path below `/CVP/audio/`, unescaped and in Unicode's form NFC. */
  find(path: string): Promise<AudioFile | undefined>;
}
