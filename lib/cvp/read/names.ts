// File names, as they come out of Windows, macOS and archivers that record no encoding.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** What Windows writes into zips, by region. */
const CODE_PAGES =
  "utf8 cp437 cp850 cp1252 cp852 cp866 cp1251 cp857 cp737 cp862 cp720 cp874 cp932 cp936 cp949 cp950".split(
    " ",
  );

/** Makes names compare equal whatever their letter case, Unicode normal form or kind of space. */
export const foldName = (name: string): string =>
  name.normalize("NFC").replaceAll("\u00a0", " ").toLowerCase();

/** Bytes that are no UTF-8 are read in the zip format's own code page, which loses none of them. */
export const nameFrom = (bytes: Buffer): string =>
  isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, "cp437");

/** What a name may have been before it was read in the wrong code page. */
export function otherReadings(name: string): string[] {
  if (!/[^ -~]/.test(name)) return [];
  return ["cp437", "cp1252"].flatMap((misread) => {
    const bytes = iconv.encode(name, misread);
    if (iconv.decode(bytes, misread) !== name) return [];
    return CODE_PAGES.map((meant) => iconv.decode(bytes, meant));
  });
}

/** What archivers and version control leave beside the real files. */
export const isArchiveClutter = (name: string): boolean =>
  /^(?:__MACOSX|\.git|\.svn|\.DS_Store|\._.*)$/i.test(name);
