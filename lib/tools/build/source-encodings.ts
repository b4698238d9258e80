// esbuild reads UTF-8 alone, and would garble the prompts of a file that a Windows editor saved otherwise.
import { isUtf8 } from "node:buffer";
import { readFile, realpath } from "node:fs/promises";
import type { Loader, Plugin } from "esbuild";
import { decode, wideEncoding } from "../../cvp/xml/decode.ts";

const escaped = (path: string): string => path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Reads the code and JSON under these folders in the encodings that CVP's files may have. */
export async function sourceEncodings(folders: readonly string[]): Promise<Plugin> {
  const real = await Promise.all(folders.map((folder) => realpath(folder)));
  const filter = new RegExp(`^(?:${real.map(escaped).join("|")})[/\\\\].*\\.(?:[jt]s|json)$`);
  return {
    name: "source-encodings",
    setup: ({ onLoad }) =>
      onLoad({ filter }, async ({ path }) => {
        const bytes = await readFile(path);
        if (isUtf8(bytes) && !wideEncoding(bytes)) return undefined;
        return { contents: decode(bytes), loader: path.split(".").at(-1) as Loader };
      }),
  };
}
