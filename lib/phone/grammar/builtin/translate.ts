// Puts an answer in another language into the numerals and English words that the built-in grammars read.
import type { Vocabulary } from "./vocabularies.ts";

/** The digits that a JavaScript number holds exactly. */
const LONGEST_EXACT = 15;

/** A number as it is being said. */
class SpokenNumber {
  /** The thousands, millions and so on that are complete, largest first. */
  readonly #groups: { value: number; scale: number }[] = [];
  #rest = 0;
  #room = Number.POSITIVE_INFINITY;

  get value(): number {
    return this.#groups.reduce((sum, { value }) => sum + value, this.#rest);
  }

  get isEmpty(): boolean {
    return this.#room === Number.POSITIVE_INFINITY;
  }

  /** Says whether the value belongs to this number, rather than starting the next. */
  add(value: number, vocabulary: Vocabulary): boolean {
    if (!this.isEmpty && (value === 0 || value >= this.#room)) return false;
    this.#rest += value;
    this.#room = value >= 100 ? 100 : value % 10 === 0 ? vocabulary.roomAfterTens(value) : 0;
    return true;
  }

  /** The same for a scale. */
  multiply(scale: number): boolean {
    if (!this.isEmpty && this.value === 0) return false;
    if (scale === 100) {
      if (this.#rest >= (this.#groups.length > 0 ? 10 : 20)) return false;
      this.#rest = (this.#rest || 1) * scale;
    } else {
      if (this.#groups.at(-1)?.scale === scale) return false;
      // In "dos mil millones", the smaller scale counts the larger.
      const first = this.#groups.findIndex((group) => group.scale < scale);
      const counting = first < 0 ? [] : this.#groups.splice(first);
      const count = counting.reduce((sum, { value }) => sum + value, this.#rest);
      // A whole number of thousands of millions may still be followed by millions.
      const whole = counting.length > 0 && this.#rest === 0 ? scale * 1000 : scale;
      this.#groups.push({ value: (count || 1) * scale, scale: whole });
      this.#rest = 0;
    }
    this.#room = scale;
    return true;
  }
}

const withoutAccents = (text: string): string =>
  text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");

function numerals(words: readonly string[], vocabulary: Vocabulary): string[] | undefined {
  const { values, scales, others, joiner } = vocabulary;
  const read: string[] = [];
  let number = new SpokenNumber();
  const endNumber = (): void => {
    if (!number.isEmpty) read.push(String(number.value));
    number = new SpokenNumber();
  };
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    const [value, scale, next] = [values.get(word), scales.get(word), values.get(words[at + 1] ?? "")];
    const extend = (): boolean =>
      value === undefined ? number.multiply(scale ?? 1) : number.add(value, vocabulary);
    if (value !== undefined || scale !== undefined) {
      // "Dos coma cinco millones" and "2 mil" scale what is already written down.
      if (scale !== undefined && number.isEmpty && /\d/.test(read.at(-1) ?? "")) return undefined;
      if (scale !== undefined && scale > 100 && read.includes("point")) return undefined;
      if (extend()) continue;
      // Nothing tells where "dos mil tres mil" parts.
      if (scale !== undefined && scale > 100) return undefined;
      endNumber();
      extend();
    } else if (word === joiner && next !== undefined && !number.isEmpty && number.add(next, vocabulary)) at++;
    else if (others.has(word) || /^[\d.+-]+$/.test(word)) {
      endNumber();
      read.push(others.get(word) ?? word);
    } else return undefined;
  }
  endNumber();
  return read.some((word) => word.length > LONGEST_EXACT && !words.includes(word)) ? undefined : read;
}

/** Nothing, unless all of it is a yes, a no, or the words of numbers in that language. */
export function inEnglish(words: readonly string[], vocabulary: Vocabulary): string[] | undefined {
  const text = withoutAccents(words.join(" ")).replace(/[¿¡]/g, "").replace(vocabulary.courtesy, "");
  if (vocabulary.yes.test(text)) return ["yes"];
  return vocabulary.no.test(text) ? ["no"] : numerals(vocabulary.wordsOf(text), vocabulary);
}
