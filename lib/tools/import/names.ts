// Readable names for files and constants, made from whatever CVP called things.
import { posix } from "node:path";

const RESERVED_WORDS = `arguments async await break case catch class const continue debugger default delete do
  else enum eval export exports extends false finally for function if implements import in instanceof interface
  let module new null package private protected public require return static super switch this throw true try
  type typeof undefined var void while with yield`.split(/\s+/);

/** Windows refuses these as file names, whatever their extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

const LONGEST_NAME = 60;

const wordsOf = (name: string): string[] =>
  name
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize("NFC")
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " ")
    .toLowerCase()
    .slice(0, LONGEST_NAME)
    // Characters beyond the Basic Multilingual Plane are left out, because not every tool treats them as letters.
    .split(/(?:\P{ID_Continue}|[_\u{10000}-\u{10FFFF}\p{Cf}])+/u)
    .filter(Boolean);

const camelCase = (words: readonly string[]): string =>
  words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");

/** `com.example.MAskPin` is known as `AskPin`: the M is a habit of Audium's. */
export const simpleName = (javaClass: string): string =>
  (javaClass.split(".").at(-1) ?? "").replace(/^M(?=[A-Z][a-z])/, "");

/** Hands out each name once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.#taken = new Set([...RESERVED_WORDS, ...taken]);
  }

  /** @param kind what is named, such as `page`. It is added if the name alone is taken or is no identifier. */
  constant(name: string, kind: string): string {
    const words = wordsOf(name);
    if (!/^\p{ID_Start}/u.test(words[0] ?? "")) words.unshift(...wordsOf(kind));
    const qualified = camelCase([...words, ...wordsOf(kind)]);
    return this.#claim(camelCase(words), (attempt) => (attempt === 1 ? qualified : qualified + attempt));
  }

  /** The path of a TypeScript file. It is in lower case, as some file systems ignore case. */
  file(folder: string, name: string, kind: string): string {
    const base = wordsOf(name).join("-") || wordsOf(kind).join("-");
    const path = posix.join(folder, DEVICE.test(base) ? `${base}-1` : base);
    return this.#claim(`${path}.ts`, (attempt) => `${path}-${attempt + 1}.ts`);
  }

  #claim(wanted: string, instead: (attempt: number) => string): string {
    let name = wanted;
    for (let attempt = 1; this.#taken.has(name); attempt++) name = instead(attempt);
    this.#taken.add(name);
    return name;
  }
}
