const SAMPLES_PER_MS = 8;
const HEADER_BYTES = 44;
const MU_LAW = 7;

/** What a `<record>` variable holds in place of audio. */
export interface Recording {
  recordedMs: number;
  /** Where the real audio is, if there is any. */
  source?: string;
}

export const isRecording = (value: unknown): value is Recording =>
  typeof value === "object" && value !== null && "recordedMs" in value;

export const recordingBytes = ({ recordedMs }: Recording): number =>
  HEADER_BYTES + recordedMs * SAMPLES_PER_MS;

/** The type of an upload that holds a recording's `source`. The call's `fetch` is to put the audio in its place. */
export const SOURCE_TYPE = "text/uri-list";

/** A recording without a source is silence of its length. */
export function recordingFile({ recordedMs, source }: Recording): Blob {
  if (source !== undefined) return new Blob([source], { type: SOURCE_TYPE });
  return muLawWav(Buffer.alloc(recordedMs * SAMPLES_PER_MS, 0xff));
}

/** 8 kHz mu-law samples as a WAV file. */
export function muLawWav(samples: Uint8Array): Blob {
  const wav = Buffer.concat([Buffer.alloc(HEADER_BYTES), samples]);
  wav.write("RIFF", 0);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.write("WAVEfmt ", 8);
  wav.writeUInt32LE(16, 16);
  wav.writeUInt16LE(MU_LAW, 20);
  wav.writeUInt16LE(1, 22);
  wav.writeUInt32LE(SAMPLES_PER_MS * 1000, 24);
  wav.writeUInt32LE(SAMPLES_PER_MS * 1000, 28);
  wav.writeUInt16LE(1, 32);
  wav.writeUInt16LE(8, 34);
  wav.write("data", 36);
  wav.writeUInt32LE(wav.length - HEADER_BYTES, 40);
  return new Blob([wav], { type: "audio/wav" });
}
