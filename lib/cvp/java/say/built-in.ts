// Cisco's plugins inside a Java class: the engine's own type does the converting.
import { builtInSayTypes } from "../../../builtins/say/index.ts";
import { convertWith, type SayFormats } from "../../../core/flow/components/say-type.ts";
import type { AppSettings } from "../../../core/flow/graph.ts";
import type { Json } from "../../../core/flow/json.ts";

export interface SayQuestion extends Partial<SayFormats> {
  type: string;
  data: Json;
}

/** It converts as for recordings, because Java expects file names, and so in CVP's English grammar. */
export const convertBuiltIn = (
  { type, data, ...formats }: SayQuestion,
  { language, currency, timeZone }: AppSettings,
): Json =>
  convertWith((name) => builtInSayTypes.filter((plugin) => plugin.name === name), type, data, formats, {
    recorded: true,
    language,
    currency,
    timeZone,
  });
