// TwiML documents, and the verbs that several files write.
import { APOLOGY_TEXT } from "../../core/engine/failures/failure-pages.ts";
import { element, writeXml, type XmlElement } from "../../core/vxml/xml.ts";

export type Verb = XmlElement;

/** Twilio refuses a document over 64 kB. */
const DOCUMENT_BYTES = 48_000;

export const HANG_UP = element("Hangup");
export const APOLOGY = element("Say", {}, [APOLOGY_TEXT]);

export const redirect = (address: string): Verb => element("Redirect", {}, [address]);
export const pause = (length: number): Verb => element("Pause", { length });

/** Twilio counts in whole seconds. */
export const seconds = (
  ms: number | undefined,
  least = 1,
  most = Number.POSITIVE_INFINITY,
): number | undefined =>
  ms === undefined ? undefined : Math.min(Math.max(Math.ceil(ms / 1000), least), most);

export const twiml = (verbs: readonly Verb[]): string => writeXml(element("Response", {}, verbs));

/** An upper bound on the written size: JSON's punctuation outweighs the tags, and an escape takes up to six bytes. */
function sizeOf(verb: Verb): number {
  const json = JSON.stringify(verb);
  return Buffer.byteLength(json) + 5 * (json.match(/[&<>\\]/g)?.length ?? 0);
}

/** A Gather that is too large by itself keeps only its last prompts. The others play before it, without barge-in. */
function fitted(verb: Verb): Verb[] {
  if (verb.tag !== "Gather" || verb.children.length < 2 || sizeOf(verb) <= DOCUMENT_BYTES) return [verb];
  const half = Math.ceil(verb.children.length / 2);
  return [
    ...(verb.children.slice(0, half) as Verb[]),
    ...fitted({ ...verb, children: verb.children.slice(half) }),
  ];
}

/** The verbs as one document or, if they are too many, as several that each lead to the next. */
export function documentsOf(verbs: readonly Verb[], addressOf: (part: number) => string): string[] {
  const parts: Verb[][] = [];
  let room = 0;
  for (const verb of verbs.flatMap(fitted)) {
    const size = sizeOf(verb);
    // A Redirect stays with the verb that falls through to it.
    if (parts.length === 0 || (size > room && verb.tag !== "Redirect")) {
      parts.at(-1)?.push(redirect(addressOf(parts.length)));
      parts.push([]);
      room = DOCUMENT_BYTES;
    }
    parts.at(-1)?.push(verb);
    room -= size;
  }
  return parts.map(twiml);
}
