// A caller's recording: from Twilio's store into the upload that a gateway would have made.
import type { Environment } from "../../core/flow/components/session-api.ts";
import { muLawWav, SOURCE_TYPE } from "../../phone/recording.ts";
import { poll } from "../host/poll.ts";
import type { Exchange } from "./exchange.ts";
import type { Fields } from "./webhook.ts";

const RECORDING_PATH = /^\/2010-04-01\/Accounts\/(AC[\da-f]{32})\/Recordings\/RE[\da-f]{32}\.wav$/;
const TWILIO_HOST = /^https:\/\/[a-z\d.-]+\.twilio(?:cdn)?\.com$/;
const DOWNLOAD_MS = 5000;
const MAX_REDIRECTS = 3;
/** The fragment of a source whose page asked for bare samples, as a `vox` or `au` file has them. */
const HEADERLESS = "#basic";

export class RecordingNotReady extends Error {}

const apiOf = (env: Environment): string =>
  new URL(env.OFFHOOK_TWILIO_ENDPOINT || "https://api.twilio.com").origin;

/** The recording's address, built from its id. The address that the webhook names is never fetched. */
export function sourceOf(env: Environment, fields: Fields, type: string | undefined): string | undefined {
  const sid = fields.RecordingSid ?? /\/(RE\w+)(?:\.\w+)?$/.exec(fields.RecordingUrl ?? "")?.[1];
  const path = `/2010-04-01/Accounts/${fields.AccountSid}/Recordings/${sid}.wav`;
  return RECORDING_PATH.test(path)
    ? apiOf(env) + path + (type === "audio/basic" ? HEADERLESS : "")
    : undefined;
}

/** G.711. */
function muLaw(sample: number): number {
  const biased = Math.min(Math.abs(sample), 32_635) + 132;
  const exponent = 24 - Math.clz32(biased);
  return ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 0x0f)) & 0xff;
}

/** Twilio keeps 16-bit samples, which would be twice the size that the recording elements allow for. */
export function muLawSamples(wav: Buffer): Uint8Array {
  let format: Buffer | undefined;
  for (let at = 12; at + 8 <= wav.length; ) {
    const [name, size] = [wav.toString("latin1", at, at + 4), wav.readUInt32LE(at + 4)];
    const chunk = wav.subarray(at + 8, at + 8 + size);
    if (name === "fmt " && chunk.length >= 16) format = chunk;
    if (name === "data" && format?.readUInt16LE(2) === 1 && format.readUInt32LE(4) === 8000) {
      const [encoding, bits] = [format.readUInt16LE(0), format.readUInt16LE(14)];
      if (encoding === 7) return chunk;
      if (encoding === 1 && bits === 16)
        return new Uint8Array(chunk.length >> 1).map((_, index) => muLaw(chunk.readInt16LE(index * 2)));
    }
    at += 8 + size + (size % 2);
  }
  throw new Error("it is not a WAV file of one channel at 8 kHz");
}

async function get(url: URL, authorization: string): Promise<Response> {
  const signal = AbortSignal.timeout(DOWNLOAD_MS);
  let response = await fetch(url, { headers: { authorization }, redirect: "manual", signal });
  for (let count = 0; count < MAX_REDIRECTS && response.headers.has("location"); count++) {
    const next = new URL(response.headers.get("location") as string, response.url);
    if (next.origin !== url.origin && !TWILIO_HOST.test(next.origin))
      throw new Error(`Twilio redirects to ${next.host}, which is not its own`);
    response = await fetch(next, { redirect: "manual", signal });
  }
  return response;
}

/** Returns undefined while Twilio has not finished the file. */
async function download({ host, webhook }: Exchange, url: URL): Promise<Buffer | undefined> {
  const account = url.origin === apiOf(host.env) ? RECORDING_PATH.exec(url.pathname)?.[1] : undefined;
  if (!account) throw new Error("it is not at Twilio");
  // The list may also hold a signing key, or a token that has been replaced.
  for (const token of webhook.tokens.all) {
    const response = await get(url, `Basic ${Buffer.from(`${account}:${token}`).toString("base64")}`);
    const bytes = Buffer.from(await response.arrayBuffer());
    if (response.ok) return bytes;
    if (response.status === 404 || response.status === 429 || response.status >= 500) return undefined;
    if (response.status !== 401) throw new Error(`Twilio answered ${response.status}`);
  }
  throw new Error("Twilio takes no token in OFFHOOK_TWILIO_TOKEN as the account's auth token");
}

async function audioAt(exchange: Exchange, source: string, waitMs: number): Promise<Blob> {
  const url = new URL(source);
  const wav = await poll(waitMs, () => download(exchange, url));
  if (!wav) throw new RecordingNotReady("Twilio has not finished it");
  const samples = muLawSamples(wav);
  return url.hash === HEADERLESS
    ? new Blob([Buffer.from(samples)], { type: "audio/basic" })
    : muLawWav(samples);
}

/**
 * Puts the audio in the place of each recording's source. One that cannot be had is sent empty, which takes the element's
 * error path, and the log says where it is.
 * @param mayWaitLater a recording that is not ready throws instead.
 */
export async function fillRecordings(
  exchange: Exchange,
  form: FormData,
  waitMs: number,
  mayWaitLater: boolean,
): Promise<void> {
  for (const [name, part] of [...form]) {
    if (typeof part === "string" || part.type !== SOURCE_TYPE) continue;
    const source = await part.text();
    const audio = await audioAt(exchange, source, waitMs).catch((error) => {
      if (error instanceof RecordingNotReady && mayWaitLater) throw error;
      exchange.host.report(`the recording ${source} could not be fetched`, error);
      return new Blob([]);
    });
    form.set(name, audio, part.name);
  }
}
