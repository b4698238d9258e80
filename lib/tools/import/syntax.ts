// Pieces of TypeScript. Whatever a user wrote passes through `quote`, `template`, `key` or `comment`.
// Layout is the formatter's business.

export type Code = string;

/** A property, or nothing where it is left out. */
export type Member = Code | false | undefined;

const unicodeEscape = (character: string): string =>
  [...Array(character.length).keys()]
    .map((unit) => `\\u${character.charCodeAt(unit).toString(16).padStart(4, "0")}`)
    .join("");

/** Characters that an editor would hide, reorder or rewrite. */
const UNSEEN = /(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const templatePiece = (text: string): string =>
  text
    .replace(/[\\`]|\$(?=\{)/g, "\\$&")
    .replace(UNSEEN, (character) => (character === "\r" ? "\\r" : unicodeEscape(character)));

/** A template literal of text and substituted code. */
export const template = (parts: readonly (string | { code: Code })[]): Code =>
  `\`${parts.map((part) => (typeof part === "string" ? templatePiece(part) : `\${${part.code}}`)).join("")}\``;

export const quote = (text: string): Code => JSON.stringify(text).replace(UNSEEN, unicodeEscape);

/** Like `quote`, but scripts and other text of several lines keep their shape. */
export const string = (text: string): Code => (text.trim().includes("\n") ? template([text]) : quote(text));

/** In a literal, a plain `__proto__` would set the prototype. */
function key(name: string): Code {
  if (name === "__proto__") return `[${quote(name)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

export const property = (name: string, value: Member): Member => value && `${key(name)}: ${value}`;

const present = (members: readonly Member[]): Code[] => members.filter((member): member is Code => !!member);

export const object = (members: readonly Member[]): Code => `{${present(members).join(", ")}}`;

/** An object with a line for each member, however short. */
export const block = (members: readonly Member[], between = ""): Code =>
  present(members).length > 0 ? `{\n${present(members).join(`,\n${between}`)}\n}` : "{}";

export const optionalObject = (members: readonly Member[]): Member =>
  present(members).length > 0 && object(members);

export const array = (items: readonly Member[]): Code => `[${present(items).join(", ")}]`;

export const optionalArray = (items: readonly Code[] = []): Member => items.length > 0 && array(items);

export const oneOrArray = (items: readonly Code[]): Code =>
  items.length === 1 ? items.join("") : array(items);

/** Arguments left out at the end are dropped. */
export function call(callee: Code, ...args: Member[]): Code {
  const given = args.slice(0, args.findLastIndex(Boolean) + 1);
  return `${callee}(${given.map((argument) => argument || "undefined").join(", ")})`;
}

/** Plain data. */
export function literal(value: unknown): Code {
  if (typeof value === "string") return string(value);
  if (Array.isArray(value)) return array(value.map(literal));
  if (typeof value !== "object" || value === null) return String(value);
  return object(
    Object.entries(value).map(([name, part]) => part !== undefined && property(name, literal(part))),
  );
}

const COMMENT_WIDTH = 96;
const LINE = new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?= |$)|\\S+`, "gu");

/** A comment that begins like this would be a directive to the compiler or the formatter. */
const DIRECTIVE = /^[/*\s]*(?:@|#|prettier-ignore|biome-ignore)/;

/** Line comments, with an empty one between paragraphs. */
export const comment = (paragraphs: readonly string[]): Code =>
  paragraphs
    .map((paragraph) =>
      paragraph
        .split(/\r\n|[\n\r\u2028\u2029]/)
        .flatMap((line) => line.replace(UNSEEN, " ").trim().match(LINE) ?? [""])
        .map((line) => `// ${DIRECTIVE.test(line) ? "> " : ""}${line}\n`)
        .join(""),
    )
    .join("//\n");
