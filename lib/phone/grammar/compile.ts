import { type Tag, where } from "../xml.ts";
import { builtIn, builtInAt, languageAt } from "./builtin.ts";
import type { Grammar } from "./model.ts";
import { compileRegex } from "./regex.ts";
import { compileSrgs, type GrammarLoader } from "./srgs.ts";
import type { Mode } from "./utterance.ts";

const isRegex = (tag: Tag, src: string | undefined): boolean =>
  src === undefined && tag.attributes.type === "application/grammar+regex";

/** The mode of a `<grammar>`, if that is known without fetching or compiling it. */
export function declaredMode(tag: Tag, src: string | undefined): string | undefined {
  if (src?.startsWith("builtin:")) return src.startsWith("builtin:dtmf/") ? "dtmf" : "voice";
  return tag.attributes.mode ?? (isRegex(tag, src) ? "dtmf" : src === undefined ? "voice" : undefined);
}

/** The grammar of a field's `type`, in one mode. */
export const builtInGrammar = (type: string, mode: Mode, language?: string): Grammar => ({
  mode,
  start: { kind: "builtin", type: builtIn(type, language) },
  source: `the built-in grammar "${type}"`,
});

/** Compiles a `<grammar>` of any kind. `src` is the value of its `src` or `srcexpr`. */
export async function compileGrammar(
  tag: Tag,
  src: string | undefined,
  load: GrammarLoader,
): Promise<Grammar> {
  if (src?.startsWith("builtin:")) {
    const { mode = "voice", type } = builtInAt(src, languageAt(tag));
    return { mode, start: { kind: "builtin", type }, source: where(tag) };
  }
  return isRegex(tag, src) ? compileRegex(tag) : compileSrgs(tag, src, load);
}
