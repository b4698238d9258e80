// The text of a Java source, in whichever encoding it was saved.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import iconv from "iconv-lite";
import { decodeMixed, wideEncoding } from "../../cvp/xml/decode.ts";

export interface SourceText {
  text: string;
  /** Nothing says how it is encoded, and that matters to more than its comments. */
  guessed?: boolean;
}

const PREFERENCES = ".settings/org.eclipse.core.resources.prefs";

/** Eclipse notes the encoding of a file, a folder or a whole project. The nearest counts. */
function eclipseEncoding(file: string): string | undefined {
  let project = dirname(file);
  while (!existsSync(join(project, PREFERENCES))) {
    if (project === dirname(project)) return undefined;
    project = dirname(project);
  }
  const path = `/${relative(project, file).replaceAll(sep, "/")}/`;
  const noted = [...readFileSync(join(project, PREFERENCES), "latin1").matchAll(/^encoding\/(.+)=(\S+)/gm)]
    .map(([, place = "", encoding]) => ({
      place: place.replace("<project>", "").replaceAll("\\", ""),
      encoding,
    }))
    .filter(({ place }) => path.startsWith(`${place === "" || place.startsWith("/") ? "" : "/"}${place}/`))
    .sort((one, other) => other.place.length - one.place.length);
  return noted[0]?.encoding?.replace(/^MS(?=\d)/i, "cp");
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/g;

export function readSourceText(file: string): SourceText {
  const bytes = readFileSync(file);
  const wide = wideEncoding(bytes);
  if (wide || isUtf8(bytes)) return { text: new TextDecoder(wide).decode(bytes) };
  const noted = eclipseEncoding(file);
  if (noted && !/^utf-?8$/i.test(noted) && iconv.encodingExists(noted))
    return { text: iconv.decode(bytes, noted) };
  const code = bytes.toString("latin1").replace(COMMENT_OR_LITERAL, "$1");
  return { text: decodeMixed(bytes).replace(/^\ufeff/, ""), guessed: !isUtf8(Buffer.from(code, "latin1")) };
}
