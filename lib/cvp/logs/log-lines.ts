// From the bytes of a log, however it was saved, to its lines.
import { isUtf8 } from "node:buffer";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { decodeLegacy, decodeMixed, wideEncoding } from "../xml/decode.ts";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Far above any logged value. It bounds what a file with no line ends can take. */
export const LONGEST_RECORD = 16 * 1024 * 1024;

export class DamagedArchive extends Error {}

/** The same bytes, with at least two in the first chunk, which is enough to recognise gzip or a byte-order mark. */
async function* withWholeMark(bytes: Bytes): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of bytes) {
    const joined: Buffer = head ? Buffer.concat([head, chunk]) : Buffer.from(chunk);
    head = head && joined.length < 2 ? joined : undefined;
    if (!head) yield joined;
  }
  if (head?.length) yield head;
}

async function* unpacked(bytes: Bytes): AsyncGenerator<Buffer> {
  const chunks = withWholeMark(bytes);
  const { value: first, done } = await chunks.next();
  if (done) return;
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield first;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  if (first[0] !== 0x1f || first[1] !== 0x8b) return yield* all();
  try {
    // An error of either stream reaches the reader of the last.
    yield* pipeline(all(), createGunzip(), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_")
      ? new DamagedArchive(`the gzip file is damaged or cut short (${message})`)
      : error;
  }
}

/** The bytes as Latin-1 text, with UTF-16 turned into UTF-8 first. */
async function* rawText(bytes: Bytes): AsyncGenerator<string> {
  let wide: InstanceType<typeof TextDecoder> | false | undefined;
  for await (const chunk of withWholeMark(unpacked(bytes))) {
    const encoding = wide === undefined && wideEncoding(chunk);
    wide ??= encoding ? new TextDecoder(encoding) : false;
    yield (wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk).toString("latin1");
  }
}

/** Line by line, because files joined from several servers mix encodings and repeat the byte-order mark. */
function decodeLine(raw: string, codePage: string | undefined): string {
  const bytes = Buffer.from(raw.replace(/^\xef\xbb\xbf/, ""), "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return codePage ? decodeLegacy(bytes, codePage) : decodeMixed(bytes);
}

/**
 * Gives the lines a batch at a time, without their ends.
 * @param codePage that of text which is neither UTF-8 nor UTF-16, if not Windows-1252.
 */
export async function* readLines(bytes: Bytes, codePage?: string): AsyncGenerator<string[]> {
  let rest = "";
  let afterReturn = false;
  for await (const text of rawText(bytes)) {
    if (text === "") continue;
    const lines = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    lines[0] = rest.length < LONGEST_RECORD ? rest + lines[0] : rest;
    rest = lines.pop() ?? "";
    yield lines.map((line) => decodeLine(line, codePage));
  }
  if (rest !== "") yield [decodeLine(rest, codePage)];
}
