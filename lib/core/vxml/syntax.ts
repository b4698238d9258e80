// What the VoiceXML schema requires of names and addresses. The writer refuses what it cannot repair.

const RULES = {
  variable: /^[A-Za-z](?:[\w$]*\w)?$/,
  reference: /^[A-Za-z_$][\w$]*(?:\.[\w$]+)*$/,
  form: /^[A-Za-z_][\w.-]*$/,
  property: /^[\w.:-]+$/,
  event: /^[\w.:-]+$/,
  slot: /^[\w.:-]+$/,
  language: /^[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*$/,
  encoding: /^(?:utf-8|(?:us-)?ascii|iso-8859-\d+|windows-125\d)$/i,
  keys: /^[\d*#A-D\s]*[\d*#A-D][\s]*$/,
} as const;

export type NameKind = keyof typeof RULES;

const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for
  function if import in instanceof new null return super switch this throw true try typeof var void while with`.split(
    /\s+/,
  ),
);

/** Tells whether VoiceXML allows this name for a variable, form, event, property, language or encoding. */
export const isValid = (kind: NameKind, name: string): boolean =>
  RULES[kind].test(name) && !(kind === "variable" && RESERVED.has(name));

export function checked(kind: NameKind, name: string): string {
  if (isValid(kind, name)) return name;
  throw new Error(
    `${JSON.stringify(name)} is not a valid VoiceXML ${kind}${kind === "keys" ? " value" : " name"}`,
  );
}

export const keySequence = (keys: string): string => checked("keys", keys).replace(/\s/g, "");

const ORIGIN =
  /^[A-Za-z][A-Za-z\d+.-]*:(?:\/\/(?:[^/?#@[\]]*@)?(?:\[[\da-fA-F:.]+\]|[^/?#:@[\]]*)(?::\d+)?(?=[/?#]|$))?/;

/** Escapes just what would make an address unreadable, so that file names stay recognisable. */
export function address(text: string): string {
  const trimmed = text.trim().replace(/%(?![\da-fA-F]{2})/g, "%25");
  const origin = ORIGIN.exec(trimmed)?.[0] ?? "";
  const [path = "", ...fragments] = trimmed
    .slice(origin.length)
    .replace(/[[\]]/g, encodeURIComponent)
    .split("#");
  const safePath = origin.includes("//")
    ? path
    : path.replace(origin ? /^\/\/[^/?]*/ : /^(?:\/\/)?[^/?]*/, (head) =>
        /^\/\/[^:@]*(?::\d+)?$/.test(head) ? head : head.replace(/[:@]/g, encodeURIComponent),
      );
  return origin + safePath + (fragments.length > 0 ? `#${fragments.join("%23")}` : "");
}
