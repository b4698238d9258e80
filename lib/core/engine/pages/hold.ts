// Pages that keep a caller on the line.
import type { AudioItem } from "../../flow/audio.ts";
import * as vxml from "../../vxml/build.ts";
import type { Dialog, Field, Link } from "../../vxml/page.ts";
import { keySequence } from "../../vxml/syntax.ts";
import type { Call } from "../call.ts";
import { soundsOf } from "./prompts.ts";

/** Plays the queued prompts and submits at once. */
export const CARRY_ON: Dialog = vxml.dialog(vxml.block(vxml.answer()));

const holdDialog = (extra: Partial<Field>): Dialog =>
  vxml.dialog(
    vxml.field({
      name: "hold",
      builtIn: { type: "digits", parameters: { length: 1 } },
      modes: ["dtmf"],
      properties: { timeout: "0s" },
      catches: [vxml.on("noinput nomatch", vxml.answer())],
      filled: [vxml.answer()],
      ...extra,
    }),
  );

/** Makes the browser play its queue to the end. Without a field it would fetch a loop's pages as fast as it could. */
export const HOLD: Dialog = holdDialog({});

const DIGITS = [..."0123456789"];

/**
 * `HOLD` for a page with these links. A field outranks links, so it takes no digit that could begin one. The field
 * keeps the other digits, because an IOS gateway may need a grammar in it. A key that nothing takes is a no-match,
 * which goes on in the same way.
 */
export function holdWithLinks(links: readonly Link[]): Dialog {
  const linked = links
    .flatMap(({ grammars }) => grammars)
    .filter(({ mode }) => mode === "dtmf")
    .flatMap((grammar) =>
      // A grammar file may take any digit.
      grammar.kind === "external" ? DIGITS : grammar.choices.map(({ input }) => keySequence(input)[0]),
    );
  const free = DIGITS.filter((digit) => !linked.includes(digit));
  if (free.length === DIGITS.length) return HOLD;
  return holdDialog({ builtIn: undefined, grammars: free.length > 0 ? [vxml.choices("dtmf", ...free)] : [] });
}

/** One round of waiting for something outside the flow. It is modal, so no hotlink interrupts it. */
export const waitingDialog = (call: Call, audio: readonly AudioItem[]): Dialog =>
  holdDialog({
    modal: true,
    prompts: [{ sounds: audio.flatMap((item) => soundsOf(call, item)), bargeIn: false }],
  });
