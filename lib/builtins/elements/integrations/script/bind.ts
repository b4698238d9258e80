// From a script with tags to source that only refers to their values.
import { type Token, tokenizer, tokTypes } from "acorn";
import { hasMark, MARK } from "../template.ts";

type Read = Token & { value?: unknown };

/** An expression for `text` with its marks filled in. `__tags` and `__text` are the sandbox's. */
function joined(text: string, wrap = "__text"): string {
  const pieces = text
    .split(MARK)
    .map((piece, at) => (at % 2 ? `${wrap}(__tags[${piece}])` : JSON.stringify(piece)));
  // A call, because a bracket at the start of a line would continue the line before.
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

/** A mark in a comment stays there, and so has no effect. */
export function bindTags(source: string): string {
  const tokens: Read[] = [...tokenizer(source, { ecmaVersion: "latest" })];
  const written = (token: Read | undefined): string => (token ? source.slice(token.start, token.end) : "");
  const isJavaLength = (at: number): boolean =>
    [-2, -1, 0, 1].map((offset) => written(tokens[at + offset])).join(" ") === ". length ( )";
  const loops = forEachLoops(tokens.map(written));
  const pieces = tokens.map((token, at) => {
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const gap = source.slice(before?.end ?? 0, token.start);
    if (loops.has(at)) return gap + loops.get(at);
    // Java's strings have length() where JavaScript's have length, and a string cannot have both.
    if (isJavaLength(at) || isJavaLength(at - 1)) return gap;
    if (token.type === tokTypes.dot && hasMark(written(after))) return gap;
    return gap + (hasMark(written(token)) ? rewritten(written(token), token, before, after) : written(token));
  });
  return pieces.join("");
}
