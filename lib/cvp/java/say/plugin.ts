// A Java plugin as a Say It Smart type.
import { speechOf, wordsOf } from "../../../builtins/say/types/ssml.ts";
import type { SayPart, SayType } from "../../../core/flow/components/say-type.ts";
import type { JavaClass } from "../protocol.ts";
import { runInCall, type Target } from "../run.ts";

/** Plugins write SSML into transcripts, mostly for pauses. */
function withoutMarkup(part: SayPart): SayPart[] {
  if ("pauseMs" in part || !part.text?.includes("<")) return [part];
  return part.file ? [{ ...part, text: wordsOf(part.text) }] : speechOf(part.text);
}

export const javaSayType = (target: Target, { say, description }: JavaClass): SayType => ({
  role: "say",
  name: say?.name ?? String(target.className),
  description,
  javaClass: target.className,
  formats: say?.formats ?? {},
  filesets: say?.filesets ?? {},
  yieldsDefaults: true,
  yieldsFormats: true,
  convert() {
    throw new Error(`${target.className} is a Java plugin, so TypeScript cannot delegate to it`);
  },
  convertAsync: async (input, context) =>
    (await runInCall<SayPart[]>(target, context, { input })).flatMap(withoutMarkup),
});
