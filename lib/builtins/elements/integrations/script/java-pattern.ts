// Java's regular expressions, as far as JavaScript's can match the same text.
import { Gap } from "./gap.ts";

const SPACE = String.raw`\t-\r `;

/** Java's classes are ASCII only, where JavaScript's of the same name are Unicode's or do not exist. */
const CLASSES: Readonly<Record<string, string>> = {
  s: SPACE,
  "p{Space}": SPACE,
  "p{Blank}": String.raw`\t `,
  "p{Alpha}": "A-Za-z",
  "p{Alnum}": "A-Za-z0-9",
  "p{Digit}": "0-9",
  "p{XDigit}": "0-9A-Fa-f",
  "p{Lower}": "a-z",
  "p{Upper}": "A-Z",
  "p{Punct}": String.raw`!-\/:-@\[-\x60{-~`,
  "p{ASCII}": String.raw`\0-\x7f`,
  "p{Cntrl}": String.raw`\0-\x1f\x7f`,
  "p{Print}": " -~",
};

const PIECE = /\\[pP]\{\w+\}|\\.|\[\^?\]?|\{\d+,?\d*\}|&&|./gs;
const SAME_ESCAPE = /^\\(?:[dDwWbBtnrfxuk1-9]|[pP]\{[A-Z][a-z]?\})$/;

function escapeFor(piece: string, inClass: boolean): string | undefined {
  const name = piece.slice(1);
  const members = CLASSES[name];
  const excluded = CLASSES[name.replace(/^[PS]/, (letter) => letter.toLowerCase())];
  if (members) return inClass ? members : `[${members}]`;
  if (excluded) return inClass ? (name === "S" ? piece : undefined) : `[^${excluded}]`;
  if (SAME_ESCAPE.test(piece)) return piece;
  return /^[^a-z\d]$/i.test(name) ? `\\u{${name.charCodeAt(0).toString(16)}}` : undefined;
}

/** The arguments of an equal RegExp. Throws a `Gap` if there is none. */
export function javaPattern(pattern: string): [source: string, flags: string] {
  const [start = "", flags = ""] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const gap = new Gap("a regular expression in a syntax that only Java has");
  let inClass = false;
  const source = pattern.slice(start.length).replace(PIECE, (piece) => {
    const wasInClass = inClass;
    if (piece.startsWith("\\")) {
      const written = escapeFor(piece, inClass);
      if (written === undefined) throw gap;
      return written;
    }
    if (inClass && (piece === "&&" || piece.startsWith("["))) throw gap;
    if (piece.startsWith("[")) {
      inClass = true;
      return piece.replace("]", "\\]");
    }
    if (piece === "]") inClass = false;
    if (wasInClass) return piece;
    // Java's $ also matches before a last line break.
    if (piece === "$" && !flags.includes("m")) return String.raw`(?=(?:\r\n|(?<!\r)\n|\r)?$)`;
    return piece === "]" || piece === "}" ? `\\${piece}` : piece;
  });
  try {
    // Java takes a hyphen beside a class, as in [\w-.], for itself.
    const { source: checked } = new RegExp(
      source.replace(/(\\[dDwW])-(?=[^\]]*\])/g, "$1\\u{2d}"),
      `${flags}u`,
    );
    return [checked, `${flags}u`];
  } catch {
    throw gap;
  }
}
