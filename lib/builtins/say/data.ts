// The data that a type is given, and how a type refuses it.
import { asText, type Json } from "../../api.ts";

const LONGEST_SHOWN = 40;

/**
 * The engine adds the type and the format. Long data is left out, not cut short, because the logs can mask a
 * secret only while it is whole.
 */
export function refuse(expected: string, data: Json, { secret = false } = {}): never {
  const text = asText(data);
  const shown = secret || text.length > LONGEST_SHOWN ? `${text.length} characters` : `"${text}"`;
  // The logs delete commas, which would show a refused "1,50" as a valid "150".
  const note = text.includes(",") ? ", which holds a comma" : "";
  const message = `expected ${expected}, but got ${text === "" ? "nothing" : shown}${note}`;
  throw Object.assign(new Error(message), { name: "SayItSmartException" });
}

/** The numbers in `0704` or `7/4`. A part may go unpadded only between separators, and a full year never. */
export function numbersIn(data: Json, widths: readonly number[], separator: string): number[] | undefined {
  const text = asText(data).trim();
  const padded = widths.map((width) => `(\\d{${width}})`).join("");
  const separated = widths.map((width) => `(\\d{${width === 2 ? "1,2" : width}})`).join(separator);
  return (text.match(`^${padded}$`) ?? text.match(`^${separated}$`))?.slice(1).map(Number);
}
