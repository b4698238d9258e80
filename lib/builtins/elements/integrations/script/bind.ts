// From a script with tags to source that only refers to their values.
import { type Token, tokenizer, tokTypes } from "acorn";
import { hasMark, MARK } from "../template.ts";
import type { Survey } from "./survey.ts";

type Read = Token & { value?: unknown };

/** An expression for `text` with its marks filled in. `__tags` and `__text` are the engine's. */
function joined(text: string, wrap = "__text"): string {
  const pieces = text
    .split(MARK)
    .map((piece, at) => (at % 2 ? `${wrap}(__tags[${piece}])` : JSON.stringify(piece)));
  // Written as a call, because a parenthesis at the start of a line would continue the line before.
  return `String(${pieces.join("+")})`;
}

function rewritten(written: string, token: Read, before: Read | undefined, after: Read | undefined): string {
  if (token.type === tokTypes.template) return written.replace(MARK, (_, at) => `\${__text(__tags[${at}])}`);
  if (token.type === tokTypes.regexp) {
    const { pattern, flags } = token.value as { pattern: string; flags: string };
    return ` RegExp(${joined(pattern, "__literally")},"${flags}")`;
  }
  const text = String(token.value);
  const [start, at, ...rest] = text.split(MARK);
  const bare = token.type === tokTypes.name && start === "" && rest.join("") === "";
  const value = bare ? `__tags[${at}]` : joined(text);
  const opensMember = before?.type === tokTypes.braceL || before?.type === tokTypes.comma;
  const isKey = (opensMember && after?.type === tokTypes.colon) || before?.type === tokTypes.dot;
  return isKey ? `[${value}]` : ` ${value}`;
}

/** Whether a value's mark stands alone, and not within a string or a longer name. */
export function standsBare(source: string, index: number): boolean {
  try {
    const tokens: Read[] = [...tokenizer(source, { ecmaVersion: "latest" })];
    return tokens.some(({ type, value }) => type === tokTypes.name && value === `__tag${index}__`);
  } catch {
    // Running the script reports its syntax error.
    return false;
  }
}

/** Rhino's `for each (x in y)` goes over the values of y. Gives new text for tokens, by their places. */
function forEachLoops(words: readonly string[]): Map<number, string> {
  const changes = new Map<number, string>();
  for (const [start, word] of words.entries()) {
    if (word !== "each" || words[start - 1] !== "for") continue;
    let end = start + 2;
    for (let depth = 1; end < words.length; end++) {
      depth += words[end] === "(" ? 1 : words[end] === ")" ? -1 : 0;
      if (depth === 0) break;
    }
    changes.set(start, "").set(words.indexOf("in", start), "of Object.values((").set(end, ") ?? []))");
  }
  return changes;
}

/** Gives new text for tokens, by their places. */
type Changes = (words: readonly string[], tokens: readonly Token[]) => Map<number, string>;

/** A mark in a comment stays there, and so has no effect. */
function bindTags(source: string, changesFor: Changes, openings: readonly number[] = []): string {
  const tokens: Read[] = [...tokenizer(source, { ecmaVersion: "latest" })];
  const words = tokens.map(({ start, end }) => source.slice(start, end));
  const changes = changesFor(words, tokens);
  const pieces = tokens.map((token, at) => {
    const [before, after, word = ""] = [tokens[at - 1], tokens[at + 1], words[at]];
    const opened = " __length(".repeat(openings.filter((start) => start === token.start).length);
    const gap = source.slice(before?.end ?? 0, token.start) + opened;
    if (changes.has(at)) return gap + changes.get(at);
    if (token.type === tokTypes.dot && hasMark(words[at + 1] ?? "")) return gap;
    return gap + (hasMark(word) ? rewritten(word, token, before, after) : word);
  });
  return pieces.join("");
}

const standsAt = (words: readonly string[], at: number, wanted: readonly string[]): boolean =>
  wanted.every((word, offset) => words[at + offset] === word);

const LENGTH_CALL = [".", "length", "(", ")"];
const CISCO_PACKAGE = ["com", ".", "audium", ".", "server", ".", "cvpUtil", "."];

export const forSandbox = (source: string, { homonyms }: Survey): string =>
  bindTags(source, (words, tokens) => {
    const changes = forEachLoops(words);
    for (const [at, word] of words.entries()) {
      // Java's strings have length() where JavaScript's have length, and a string cannot have both.
      if (standsAt(words, at, LENGTH_CALL)) changes.set(at + 2, "").set(at + 3, "");
      if (homonyms.has(tokens[at]?.start ?? -1)) changes.set(at, `__java_${word}`);
      if (word === "catch" && words[at - 1] !== "." && standsAt(words, at + 3, [")", "{"]))
        changes.set(at + 4, `{ var __seen = __caught(${words[at + 2]});`);
    }
    return changes;
  });

/** Rhino.java has `__length`, and Cisco's helpers under their short names. */
export const forRhino = (source: string, { lengthCalls }: Survey): string =>
  bindTags(
    source,
    (words, tokens) => {
      const changes = new Map<number, string>();
      const drop = (from: number, count: number): void => {
        for (let at = from; at < from + count; at++) changes.set(at, "");
      };
      for (const at of words.keys()) {
        if (lengthCalls.has(tokens[at]?.end ?? -1)) drop(at - 3, 3);
        if (!standsAt(words, at, CISCO_PACKAGE)) continue;
        drop(at, CISCO_PACKAGE.length);
        if (standsAt(words, at - 2, ["Packages", "."])) drop(at - 2, 2);
      }
      return changes;
    },
    [...lengthCalls.values()],
  );
