// A built-in type's parts, by the route that the engine takes.

import { builtInSayTypes } from "../../../lib/builtins/say/index.ts";
import { convertWith } from "../../../lib/core/flow/components/say-type.ts";

const pluginsOf = (type) => builtInSayTypes.filter(({ name }) => name === type);

/** @param formats the type, then any of input, output and fileset; `-` leaves one to its default. */
function convert(formats, data, context) {
  const [type, input, output, fileset] = formats.split(" ").map((name) => (name === "-" ? undefined : name));
  return convertWith(pluginsOf, type, data, { input, output, fileset }, context);
}

export const recordedParts = (formats, data, settings = {}) =>
  convert(formats, data, { ...settings, recorded: true });

/** `_` is a pause. */
export const played = (formats, data, settings?) =>
  recordedParts(formats, data, settings)
    .flatMap((part) => ("pauseMs" in part ? "_" : part.file || []))
    .join(" ");

export const spoken = (formats, data, settings = {}) =>
  convert(formats, data, { ...settings, recorded: false })
    .flatMap((part) => ("pauseMs" in part ? "_" : part.text || []))
    .join(" ");
