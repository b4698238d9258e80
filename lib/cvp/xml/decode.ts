import { isUtf8 } from "node:buffer";

/** Why a file cannot be read at all. */
export class Damage extends Error {
  constructor(cause: string, line?: number) {
    super(line === undefined ? cause : `line ${line}: ${cause}`);
  }
}

export function wideEncoding([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

function decodeBytes(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  // This does not match after a byte-order mark, so the mark overrides the declaration.
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (declared !== undefined && !/^(utf-?(8|16.*)|(us-)?ascii)$/i.test(declared)) {
    try {
      return decodeLegacy(bytes, declared);
    } catch {
      throw new Damage(`the declared encoding "${declared}" is unknown`, 1);
    }
  }
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeMixed(bytes);
}

/**
 * Decodes each run of non-ASCII bytes separately, so that one byte pasted from Windows does not garble the UTF-8
 * around it.
 */
export const decodeMixed = (bytes: Buffer): string =>
  bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, "latin1");
    return isUtf8(part) ? new TextDecoder().decode(part) : decodeLegacy(part, "windows-1252");
  });

// Without `stream`, some Node releases read Windows-1252 as Latin-1 and lose the euro sign and curly quotes.
export const decodeLegacy = (bytes: Buffer, encoding: string): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

/** A file's text with LF line ends, however an editor saved it. */
export function decode(bytes: Buffer): string {
  const text = decodeBytes(bytes).replace(/\r\n?/g, "\n");
  const marker = /^(?:<{7}|>{7})(?: |$)/m.exec(text);
  if (marker)
    throw new Damage("an unresolved merge conflict", text.slice(0, marker.index).split("\n").length);
  return text;
}
