// From the bytes of a log, however it was saved, to its lines.
import { isUtf8 } from "node:buffer";
import { decodeLegacy, decodeMixed, wideEncoding } from "../xml/decode.ts";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Far above any logged value. It bounds what a file with no line ends can take. */
export const LONGEST_RECORD = 16 * 1024 * 1024;

/** The bytes as Latin-1 text, with UTF-16 turned into UTF-8 first. */
async function* rawText(bytes: Bytes): AsyncGenerator<string> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let wide: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of bytes) {
    if (head) {
      chunk = head = Buffer.concat([head, chunk]);
      if (head.length < 2) continue;
      const encoding = wideEncoding(head);
      wide = encoding ? new TextDecoder(encoding) : undefined;
      head = undefined;
    }
    yield (wide ? Buffer.from(wide.decode(chunk, { stream: true })) : Buffer.from(chunk)).toString("latin1");
  }
  if (head) yield head.toString("latin1");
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
