import { type JsonValue, query } from "jsonpath-rfc9535";

/** A step in brackets, which may hold strings and one more level of brackets, or a name after dots. */
const STEP = /(\.*)(\[(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\[[^\]]*\]|[^\]'"[])*\])|(\.*)([^.[]+)/g;
const ONE_MEMBER = /^\[\s*(?:-?\d+|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")\s*\]$/;
const SIZE = /\.(?:length|size)\(\)$/;

/** Java's JSONPath allows more than the standard: any name after a dot, a dot before a bracket, and no `$`. */
function stepsOf(path: string): string[] {
  const written = path.trim().replace(SIZE, "").replace(/^\$/, "");
  if (/[^.]/.test(written.replace(STEP, ""))) throw new SyntaxError(`${path} is not a JSONPath`);
  return [...written.matchAll(STEP)].map(
    ([, dotsBefore, bracket, dots = dotsBefore, name]) =>
      (dots === ".." ? ".." : "") + (bracket ?? (name === "*" ? "[*]" : `[${JSON.stringify(name)}]`)),
  );
}

/** A whole number too long for JavaScript, such as a card's, is read as text, which keeps its digits. */
const parseExactly = (json: string): JsonValue =>
  JSON.parse(
    json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g, (token) =>
      /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
    ),
  );

function attempt<Result>(fault: string, work: () => Result): Result {
  try {
    return work();
  } catch {
    // The parser's own message would quote the text, which may be private.
    throw new SyntaxError(fault);
  }
}

/** A path to one place gives its value, or null. A path that may match many gives a list. */
export function selectJson(json: string, path: string): JsonValue {
  const document = attempt(`the text given to ${path} is not JSON`, () => parseExactly(json));
  const steps = stepsOf(path);
  const found = attempt(`${path} is not a JSONPath`, () => query(document, `$${steps.join("")}`));
  const result = steps.every((step) => ONE_MEMBER.test(step)) ? (found[0] ?? null) : found;
  if (!SIZE.test(path.trim()) || result === null) return result;
  return Object.keys(result).length;
}
