// Say It Smart types that convert asynchronously. Prompts are built synchronously, so such a value is first a
// placeholder that holds its data. It is converted once the element has returned the prompt.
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

/** Returns the value with each placeholder in it replaced by its sounds. */
export async function withConversions<Value>(call: Call, value: Value): Promise<Value> {
  if (!withPlaceholders.has(call)) return value;
  // Each placeholder is converted once, because a question repeats its prompt for each retry.
  const converted = new Map<string, Sound[]>();
  async function fill(part: unknown, parents: readonly unknown[]): Promise<unknown> {
    // Cyclic scratch data is skipped here, and refused when it is stored.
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
