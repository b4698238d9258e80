import type { Guest } from "./start.ts";

/**
 * The methods of Java's strings. A method whose name JavaScript also has is called only where the survey found a Java
 * string.
 */
export function installJavaStrings({ host, methods }: Guest): void {
  const lower = (value: unknown): string => String(value).toLowerCase();
  const patternOf = (pattern: string, more = "", around = (source: string) => source): RegExp => {
    const [source, flags] = host.javaPattern(String(pattern));
    return new RegExp(around(source), flags + more);
  };
  const outOfBounds = (): Error => new Error("StringIndexOutOfBoundsException");
  const sought = (value: unknown): string =>
    typeof value === "number" ? String.fromCharCode(value) : String(value);

  function difference(first: string, second: string): number {
    for (let at = 0; at < Math.min(first.length, second.length); at++)
      if (first[at] !== second[at]) return first.charCodeAt(at) - second.charCodeAt(at);
    return first.length - second.length;
  }

  /** In Java's replacement a backslash quotes, and `$0` is the whole match. */
  const replacement = (by: string): string =>
    typeof by === "function"
      ? by
      : String(by).replace(/\\(.)|\$0|\$\{(\w+)\}/gs, (_, quoted?: string, name?: string) =>
          name ? `$<${name}>` : quoted === undefined ? "$&" : quoted.replace("$", "$$$$"),
        );

  function split(text: string, pattern: string, limit = 0): string[] {
    const parts: string[] = [];
    let from = 0;
    for (const { 0: match, index } of text.matchAll(patternOf(pattern, "g"))) {
      if (limit > 0 && parts.length === limit - 1) break;
      if (index === 0 && match === "") continue;
      parts.push(text.slice(from, index));
      from = index + match.length;
    }
    if (parts.length === 0) return [text];
    parts.push(text.slice(from));
    while (limit === 0 && parts.at(-1) === "") parts.pop();
    return parts;
  }

  methods<string>(String.prototype, {
    equals: (self, other: unknown) => other != null && String(self) === String(other),
    equalsIgnoreCase: (self, other: unknown) => other != null && lower(self) === lower(other),
    compareTo: (self, other: string) => difference(String(self), String(other)),
    compareToIgnoreCase: (self, other: string) => difference(lower(self), lower(other)),
    contains: (self, part: string) => self.includes(part),
    isEmpty: (self) => self.length === 0,
    isBlank: (self) => self.trim() === "",
    matches: (self, pattern: string) =>
      patternOf(pattern, "y", (source) => `(?:${source})(?![^])`).test(self),
    // CVP's JavaScript has no replaceAll of its own, so a script that calls it means Java's, with a pattern.
    replaceAll: (self, pattern: string | RegExp, by: string) =>
      pattern instanceof RegExp
        ? self.replace(pattern, by)
        : self.replace(patternOf(pattern, "g"), replacement(by)),
    replaceFirst: (self, pattern: string, by: string) => self.replace(patternOf(pattern), replacement(by)),
    toCharArray: (self) => self.split(""),
    __java_equals: (self, other: unknown) =>
      (typeof other === "string" || other instanceof String) && String(self) === String(other),
    __java_split: (self, pattern: string | RegExp, limit?: number) =>
      pattern instanceof RegExp ? self.split(pattern, limit) : split(String(self), pattern, limit),
    __java_replace: (self, part: string | RegExp, by: string) =>
      part instanceof RegExp
        ? self.replace(part, by)
        : self.replace(new RegExp(String(part).replace(/\W/g, "\\$&"), "g"), () => by),
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what Java trims
    __java_trim: (self) => self.replace(/^[\x00- ]+|[\x00- ]+$/g, ""),
    __java_indexOf: (self, part: unknown, from?: number) => self.indexOf(sought(part), from),
    __java_lastIndexOf: (self, part: unknown, from?: number) => self.lastIndexOf(sought(part), from),
    /** Rhino hands a Java character over as its code. */
    __java_charAt(self, at: number) {
      if (at < 0 || at >= self.length) throw outOfBounds();
      return self.charCodeAt(at);
    },
    __java_substring(self, from: number, to: number = self.length) {
      if (from < 0 || to > self.length || Number(from) > to) throw outOfBounds();
      return self.substring(from, to);
    },
  });
}
