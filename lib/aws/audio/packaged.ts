// A deployed function's audio: its zip lists the files, and the deployment bucket holds them by their hashes.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { own } from "../../core/flow/record.ts";
import { DeploymentBucket, isMissing } from "../artifacts/bucket.ts";
import {
  AUDIO_MANIFEST,
  type AudioEntry,
  type AudioManifest,
  audioKey,
  LAST_UPLOAD_FORMAT,
  LAST_UPLOAD_KEY,
  type LastUpload,
} from "../artifacts/layout.ts";
import type { Host } from "../host/host.ts";
import { inFormat } from "../store/packing.ts";
import type { AudioLibrary } from "./library.ts";

/** The shortest time between two reads of the last upload's list, however many requests miss. */
const LAST_UPLOAD_MS = 10_000;

export function packagedAudio({ env, now, report }: Pick<Host, "env" | "now" | "report">): AudioLibrary {
  if (!env.OFFHOOK_CODE_BUCKET) return { find: async () => undefined };
  const bucket = new DeploymentBucket(env);
  const file = join(env.LAMBDA_TASK_ROOT ?? ".", AUDIO_MANIFEST);
  const packaged: AudioManifest = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  let uploaded = { at: Number.NEGATIVE_INFINITY, audio: {} as AudioManifest };

  async function readLastUpload(): Promise<AudioManifest> {
    try {
      const last: LastUpload = JSON.parse(String(await bucket.read(LAST_UPLOAD_KEY)));
      return inFormat(LAST_UPLOAD_KEY, LAST_UPLOAD_FORMAT, last).audio;
    } catch (error) {
      if (!isMissing(error)) report("the audio of other versions could not be listed", error);
      return uploaded.audio;
    }
  }

  /** A call that is older or newer than this function may play a file that the function's own list lacks. */
  async function ofOtherVersion(path: string): Promise<AudioEntry | undefined> {
    if (now() - uploaded.at >= LAST_UPLOAD_MS) uploaded = { audio: await readLastUpload(), at: now() };
    const entry = own(uploaded.audio, path);
    return entry?.until === undefined || entry.until > now() ? entry : undefined;
  }

  return {
    async find(path) {
      const entry = own(packaged, path) ?? (await ofOtherVersion(path));
      if (!entry) return undefined;
      const key = audioKey(entry.hash);
      return {
        ...entry,
        read: (start, end) => bucket.read(key, `bytes=${start}-${end}`),
        signedAddress: () => bucket.signedAddress(key, entry.type),
      };
    },
  };
}
