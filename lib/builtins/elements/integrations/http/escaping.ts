// Substituted values, each escaped for the place in a request where it lands.
import { asText, type Json, type Template } from "../../../../api.ts";
import { filled, MARK, marked, plainText, xmlEscaped } from "../template.ts";

/** The trip through bytes replaces lone surrogates, which `encodeURIComponent` refuses. */
export const percentEncoded = (text: string): string => encodeURIComponent(Buffer.from(text).toString());

function inUrl(before: string, value: string, after: Template[number] = "/"): string {
  if (before === "") return value.trim();
  if (/^\w+:\/\/[^/?#]*$/.test(before)) {
    const wholeHost = before.endsWith("//") && typeof after === "string" && /^[/:?]/.test(after);
    if ((wholeHost ? /^[\w.:-]+$/ : /^[\w-]*$/).test(value)) return value;
    throw new Error(`setting endpoint_url cannot take ${JSON.stringify(value)} in its host`);
  }
  // Servers resolve these even when they are percent-encoded.
  if (/^\.\.?$/.test(value) && !before.includes("?"))
    throw new Error(`setting endpoint_url cannot take "${value}" in its path`);
  return percentEncoded(value);
}

export function urlOf(template: Template): URL {
  const written = template.reduce<string>(
    (before, part, at) =>
      typeof part === "string"
        ? (before + part).trimStart()
        : before + inUrl(before, asText(part.value), template[at + 1]),
    "",
  );
  if (/^https?:\/\//i.test(written) && URL.canParse(written)) return new URL(written);
  throw new Error("setting endpoint_url must be an address that begins http:// or https://");
}

export function xmlOf(template: Template): string {
  const text = marked(template);
  return text.source.replace(/(<!\[CDATA\[.*?\]\]>)|__tag\d+__/gs, (piece, section?: string) =>
    filled(piece, text, (value) => (section ? `]]>${xmlEscaped(value)}<![CDATA[` : xmlEscaped(value))),
  );
}

const JSON_SCALAR = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false)$/;

/** Outside quotes, text that spells a number or a truth value is one, as when CVP pastes it in. */
const jsonValue = (value: Json | undefined): string =>
  typeof value === "string" && JSON_SCALAR.test(value) ? value : JSON.stringify(value ?? null);

function jsonOf(template: Template): string {
  const text = marked(template);
  // Call Studio's users often write JSON in single quotes.
  const pieces = new RegExp(`"(?:\\\\.|[^"\\\\])*"|'(?:\\\\.|[^'\\\\])*'|${MARK.source}`, "gs");
  return text.source.replace(pieces, (piece, bare?: string) =>
    bare
      ? jsonValue(text.values[Number(bare)])
      : filled(piece, text, (value) => JSON.stringify(value).slice(1, -1).replaceAll("'", "\\u0027")),
  );
}

function typeOf(body: string): string {
  if (/^\s*[{[]/.test(body)) return "application/json";
  if (/^\s*</.test(body)) return "application/xml";
  return /^[\w.%-]+=\S*$/.test(body.trim())
    ? "application/x-www-form-urlencoded"
    : "text/plain; charset=utf-8";
}

/** A body that consists of one substitution tag was built elsewhere, and is sent unescaped. */
export function bodyOf(template: Template, declaredType: string | undefined): { type: string; body: string } {
  const text = marked(template);
  if (text.source.trim() === "__tag0__") {
    const body = plainText(template);
    return { type: declaredType ?? typeOf(body), body };
  }
  const type = declaredType ?? typeOf(text.source);
  const syntax = /json|xml|html|urlencoded/i.test(type) ? type : typeOf(text.source);
  if (/json/i.test(syntax)) return { type, body: jsonOf(template) };
  if (/xml|html/i.test(syntax)) return { type, body: xmlOf(template) };
  return { type, body: filled(text.source, text, /urlencoded/i.test(syntax) ? percentEncoded : undefined) };
}
