// A form that carries a recording.
import { isUtf8 } from "node:buffer";
import { Busboy } from "@fastify/busboy";

export interface Part {
  name: string;
  type: string;
  bytes: Buffer;
  isFile: boolean;
}

/** A WAV or AU header, or what is neither UTF-8 nor Latin-1 text: control characters, or the silence of mu-law. */
const isBinary = (bytes: Buffer): boolean =>
  /^(?:RIFF.{4}WAVE|\.snd\0)/s.test(bytes.toString("latin1", 0, 12)) ||
  (!isUtf8(bytes) && bytes.some((byte, index) => byte < 9 || (byte === 0xff && bytes[index + 1] === 0xff)));

/** Some gateways give a recording no file name, so every part is read as bytes and told apart afterwards. */
export function partsOf(body: Buffer, contentType: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const parser = new Busboy({ headers: { "content-type": contentType }, isPartAFile: () => true });
    parser.on("file", (name, stream, fileName, _encoding, type) => {
      const chunks: Buffer[] = [];
      stream.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject);
      stream.on("end", () => {
        const bytes = Buffer.concat(chunks);
        const isFile = fileName !== undefined || type.startsWith("audio/") || isBinary(bytes);
        if (name !== undefined) parts.push({ name, type, bytes, isFile });
      });
    });
    parser.on("error", reject).on("finish", () => resolve(parts));
    parser.end(body);
  });
}
