// A simulated Twilio account: its token, the requests that it signs, and the recordings that it keeps.
import { createHmac, randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { close, listen } from "../stack/servers.ts";

export type Form = Readonly<Record<string, string>>;

export const newSid = (prefix: string): string => prefix + randomBytes(16).toString("hex");

const SAMPLE_RATE = 8000;

/** A tone, as Twilio keeps a recording: 16-bit samples at 8 kHz. */
function wavOf(seconds: number): Buffer {
  const wav = Buffer.alloc(44 + seconds * SAMPLE_RATE * 2);
  wav.write("RIFF    WAVEfmt ");
  for (const [at, value] of [
    [4, wav.length - 8],
    [16, 16],
    [24, SAMPLE_RATE],
    [28, SAMPLE_RATE * 2],
    [40, wav.length - 44],
  ] as const)
    wav.writeUInt32LE(value, at);
  for (const [at, value] of [
    [20, 1],
    [22, 1],
    [32, 2],
    [34, 16],
  ] as const)
    wav.writeUInt16LE(value, at);
  wav.write("data", 36);
  for (let at = 44; at < wav.length; at += 2) wav.writeInt16LE(Math.round(8000 * Math.sin(at / 6)), at);
  return wav;
}

export class Account {
  readonly sid = newSid("AC");
  readonly token: string;
  /** Where its recordings are. */
  api = "https://api.twilio.com";
  /** Each recording answers 404 so many times first, as one does that Twilio has yet to finish. */
  unreadyAnswers = 1;
  readonly #recordings = new Map<string, { seconds: number; unready: number }>();

  constructor(token = randomBytes(16).toString("hex")) {
    this.token = token;
  }

  signature(url: string, form: Form): string {
    const text = Object.keys(form)
      .sort()
      .reduce((all, name) => all + name + form[name], url);
    return createHmac("sha1", this.token).update(text).digest("base64");
  }

  /** Gives the fields that tell of a new recording. */
  record(seconds: number): Form {
    const sid = newSid("RE");
    const path = `/2010-04-01/Accounts/${this.sid}/Recordings/${sid}`;
    this.#recordings.set(`${path}.wav`, { seconds, unready: this.unreadyAnswers });
    return { RecordingSid: sid, RecordingUrl: this.api + path, RecordingDuration: String(seconds) };
  }

  /** The length of the recording at an address, if it is one of this account's. */
  secondsAt(url: string): number | undefined {
    return url.startsWith(this.api) ? this.#recordings.get(url.slice(this.api.length))?.seconds : undefined;
  }

  /** Serves the recordings on loopback, and gives the environment of a stack that this account calls. */
  async open(): Promise<{ env: Record<string, string>; close(): Promise<void> }> {
    const authorization = `Basic ${Buffer.from(`${this.sid}:${this.token}`).toString("base64")}`;
    const server = createServer((request, response) => {
      const recording = this.#recordings.get(request.url ?? "");
      if (request.headers.authorization !== authorization) response.writeHead(401).end();
      else if (!recording || recording.unready-- > 0) response.writeHead(404).end();
      else response.writeHead(200, { "content-type": "audio/x-wav" }).end(wavOf(recording.seconds));
    });
    this.api = await listen(server, 0);
    return {
      env: { OFFHOOK_TWILIO_TOKEN: this.token, OFFHOOK_TWILIO_ENDPOINT: this.api },
      close: () => close(server),
    };
  }
}
