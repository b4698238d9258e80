// Say It Smart types that convert asynchronously. Prompts are built at once, so such a value stands in its prompt as a
// placeholder that holds its data, and is converted when the element has handed the prompt over.
import type { SayPart } from "../../flow/components/say-type.ts";
import type { Sound } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { invoke } from "../invoke.ts";
import { type Conversion, PLACEHOLDER, soundsOfParts, withPlaceholders } from "./prompts.ts";

async function convert(call: Call, { type, request, files }: Conversion): Promise<Sound[]> {
  const plugin = call.registry.find("say", type);
  const parts = await invoke(call, `${call.state.turn}:say`, (context) =>
    plugin?.convertAsync?.(request, context),
  ).catch((error: Error) => {
    error.message = `Say It Smart type ${type}, input format ${request.input}: ${error.message}`;
    throw error;
  });
  return soundsOfParts(call, parts as SayPart[], files);
}

/** The same value, with the sounds of each placeholder in it. */
export async function withConversions<Value>(call: Call, value: Value): Promise<Value> {
  if (!withPlaceholders.has(call)) return value;
  // A question holds its prompt once for each retry.
  const converted = new Map<string, Sound[]>();
  async function fill(part: unknown, parents: readonly unknown[]): Promise<unknown> {
    // Scratch data that contains itself is refused when it is stored.
    if (typeof part !== "object" || part === null || parents.includes(part)) return part;
    const filled: [string, unknown][] = [];
    for (const [key, item] of Object.entries(part)) {
      const written: string | undefined = item?.tag === PLACEHOLDER ? item.attributes?.conversion : undefined;
      if (written === undefined) {
        filled.push([key, await fill(item, [...parents, part])]);
        continue;
      }
      const sounds = converted.get(written) ?? (await convert(call, JSON.parse(written)));
      converted.set(written, sounds);
      filled.push(...sounds.map((sound): [string, unknown] => [key, sound]));
    }
    if (
      filled.every(([key, item]) => item === Object(part)[key]) &&
      filled.length === Object.keys(part).length
    )
      return part;
    return Array.isArray(part) ? filled.map(([, item]) => item) : Object.fromEntries(filled);
  }
  return (await fill(value, [])) as Value;
}
