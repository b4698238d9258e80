// Twilio gives whatever was said, where a gateway's recognizer gives only what a grammar takes.
import { matchBuiltIn } from "../../phone/grammar/builtin.ts";
import { units } from "../../phone/grammar/utterance.ts";
import type { InputWait } from "../../phone/index.ts";

const MOST_WORDS = 40;
/** Beside one of these, an option's name may mean its opposite. In English, Spanish, French and German. */
const NEGATION =
  /^(?:no|not|never|without|except|\w+n't|dont|cannot|nunca|sin|ni|non|ne|n'\S+|pas|sans|jamais|nein|nicht|kein\w*|ohne|nie)$/;
const NUMERALS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

const isNumeric = (word: string, language: string | undefined): boolean =>
  /\d|^(?:minus|negative|point|hundred|thousand|million|double|triple|half)$/.test(word) ||
  matchBuiltIn("number", { mode: "voice", text: word }, language) !== undefined;

type Span = [from: number, to: number];

/** The runs of words that a grammar takes, without those that lie inside another. */
function spansOf(words: readonly string[], accepts: (text: string) => boolean): Span[] {
  const spans: Span[] = [];
  for (let from = 0; from < words.length; from++) {
    for (let to = words.length; to > Math.max(from, spans.at(-1)?.[1] ?? 0); to--)
      if (accepts(words.slice(from, to).join(" "))) spans.push([from, to]);
  }
  return spans;
}

/** The one thing that the words name. `false` if they name several, or if the words around it may change its meaning. */
async function namedIn(wait: InputWait, words: readonly string[], accepts: (text: string) => boolean) {
  const spans = spansOf(words, accepts);
  const texts = spans.map((span) => words.slice(...span).join(" "));
  if (texts.length === 0) return undefined;
  const meanings = new Set(await Promise.all(texts.map((text) => wait.meaningOf({ mode: "voice", text }))));
  const isInSpan = (index: number): boolean => spans.some(([from, to]) => from <= index && index < to);
  const [inside, around] = [words.filter((_, at) => isInSpan(at)), words.filter((_, at) => !isInSpan(at))];
  const hasNumber = (some: string[]): boolean => some.some((word) => isNumeric(word, wait.language));
  const overlaps = spans.some(([from], index) => from < (spans[index - 1]?.[1] ?? 0));
  const isPartOfNumber = hasNumber(inside) && (overlaps || hasNumber(around));
  return meanings.size === 1 && !isPartOfNumber && !around.some((word) => NEGATION.test(word)) && texts[0];
}

/** The part of a transcript to give the grammars: "branch" for "I need a branch, please". The whole, if none is clear. */
export async function wordsToMatch(wait: InputWait, transcript: string): Promise<string> {
  const question = await wait.question();
  const accepts = (text: string): boolean => question.accepts({ mode: "voice", text });
  if (accepts(transcript)) return transcript;
  const words = units(transcript, "voice");
  if (words.length > MOST_WORDS) return transcript;
  // A transcript writes 2 where a grammar has "two".
  const spelled = words.map((word) => (/^\d+$/.test(word) && NUMERALS[Number(word)]) || word);
  const isSpelledBetter = spansOf(spelled, accepts).flat().length > spansOf(words, accepts).flat().length;
  return (await namedIn(wait, isSpelledBetter ? spelled : words, accepts)) || transcript;
}
