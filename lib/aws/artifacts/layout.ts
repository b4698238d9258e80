// What deployments keep in Serverless's bucket, by its key below OFFHOOK_CODE_PREFIX. Only a deployment writes there.

export const codeKey = (archive: string): string => `code/${archive}.zip`;
/** CodeStore.java reads these. */
export const javaKey = (code: string): string => `java/${code}.zip`;
export const audioKey = (hash: string): string => `audio/${hash}`;

/** The one object that is not named by its content. */
export const LAST_UPLOAD_KEY = "last-upload.json";
export const LAST_UPLOAD_FORMAT = 1;

/** In each function's zip. */
export const AUDIO_MANIFEST = "audio.json";

export interface AudioEntry {
  /** SHA-256, in hex. */
  hash: string;
  size: number;
  type: string;
  /** For a file that a later deployment dropped: until when it is served, in epoch milliseconds. */
  until?: number;
}

/** By path below `/CVP/audio/`. */
export type AudioManifest = Record<string, AudioEntry>;

export interface LastUpload {
  format: number;
  /** Whether an application had Java. */
  hasJava: boolean;
  /** Its audio files, and those that were dropped lately, which calls in flight may still play. */
  audio: AudioManifest;
}
