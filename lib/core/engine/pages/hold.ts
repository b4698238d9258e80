// Pages that keep a caller on the line.
import type { AudioItem } from "../../flow/audio.ts";
import * as vxml from "../../vxml/build.ts";
import type { Dialog, Prompt } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { soundsOf } from "./prompts.ts";

/** Plays the queued prompts and submits at once. */
export const CARRY_ON: Dialog = vxml.dialog(vxml.block(vxml.answer()));

const holdDialog = (extra: { prompts?: Prompt[]; modal?: boolean }): Dialog =>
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

/** One round of waiting for something outside the flow. It is modal, so no hotlink interrupts it. */
export const waitingDialog = (call: Call, audio: readonly AudioItem[]): Dialog =>
  holdDialog({
    modal: true,
    prompts: [{ sounds: audio.flatMap((item) => soundsOf(call, item)), bargeIn: false }],
  });
