// What kind of audio a file holds, and whether a VoiceXML gateway can play it.
import { closeSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";
import { own } from "../../core/flow/record.ts";

const WAV = "audio/x-wav";
const MU_LAW = "audio/basic";
const A_LAW = "audio/x-alaw-basic";

/** The first three types are those that VoiceXML names. A file of any other extension is not served. */
const TYPES: Record<string, string> = {
  ".wav": WAV,
  ".au": MU_LAW,
  ".snd": MU_LAW,
  ".ul": MU_LAW,
  ".ulaw": MU_LAW,
  ".mulaw": MU_LAW,
  ".vox": MU_LAW,
  ".al": A_LAW,
  ".alaw": A_LAW,
  ".mp3": "audio/mpeg",
  ".gsm": "audio/x-gsm",
  ".aif": "audio/x-aiff",
  ".aiff": "audio/x-aiff",
  ".ogg": "audio/ogg",
  ".m4a": "audio/mp4",
  ".flac": "audio/flac",
  ".grxml": "application/srgs+xml",
  ".gram": "application/srgs",
};

/** WAV's format tags. */
const ENCODINGS: Record<number, string> = { 1: "PCM", 3: "floating point", 6: "A-law", 7: "mu-law" };
const G711 = [6, 7];
const G729 = [0x83, 0x133];
const EXTENSIBLE = 0xfffe;

/** Editors may put tags and padding before the format chunk. */
const HEAD_BYTES = 65_536;

function headOf(file: string): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  const handle = openSync(file, "r");
  try {
    return head.subarray(0, readSync(handle, head));
  } finally {
    closeSync(handle);
  }
}

const isWav = (head: Buffer): boolean => /^RIFF.{4}WAVE/s.test(head.toString("latin1", 0, 12));

/** The type that a file is served with, or nothing if it is not served. */
export function typeOf(file: string): string | undefined {
  const type = own(TYPES, extname(file).toLowerCase());
  // Say It Smart's files often have no extension.
  return type ?? (isWav(headOf(file)) ? WAV : undefined);
}

function wavFault(head: Buffer): string | undefined {
  if (!isWav(head)) return "it is not a WAV file";
  let at = 12;
  // A chunk is padded to an even length.
  while (at + 24 <= head.length && head.toString("latin1", at, at + 4) !== "fmt ")
    at += 8 + 2 * Math.ceil(head.readUInt32LE(at + 4) / 2);
  if (at + 24 > head.length) return "its WAV header names no format";
  const [stated, channels, rate] = [
    head.readUInt16LE(at + 8),
    head.readUInt16LE(at + 10),
    head.readUInt32LE(at + 12),
  ];
  const tag = stated === EXTENSIBLE && at + 34 <= head.length ? head.readUInt16LE(at + 32) : stated;
  if ([...G711, ...G729].includes(tag) && channels === 1 && rate === 8000) return undefined;
  const encoding = ENCODINGS[tag] ?? `format ${tag}`;
  return `it is ${head.readUInt16LE(at + 22)}-bit ${encoding} at ${rate} Hz, ${channels === 1 ? "mono" : `${channels} channels`}`;
}

/** Why a gateway may be unable to play a file that is served. All can play G.711 at 8,000 Hz in mono. */
export function formatFault(file: string, type: string): string | undefined {
  const head = headOf(file);
  if (head.length === 0) return "it is empty";
  if (type === WAV) return wavFault(head);
  return type === MU_LAW || type === A_LAW ? undefined : `it is ${type}`;
}
