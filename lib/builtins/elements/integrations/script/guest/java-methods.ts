import type { Guest } from "./start.ts";

/** On CVP, many of a script's strings, lists and dates are Java's, and scripts call their methods. */
export function installJavaMethods({ extend }: Guest): void {
  const methods = <Self>(
    prototype: object,
    members: Record<string, (self: Self, ...args: never[]) => unknown>,
  ) => {
    for (const [name, member] of Object.entries(members)) {
      extend(prototype, {
        [name](this: Self, ...args: never[]) {
          return member(this, ...args);
        },
      });
    }
  };
  const order = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);
  const lower = (value: unknown): string => String(value).toLowerCase();
  /** Without the u flag, `\p{Alpha}` would quietly stand for its own letters. */
  const javaPattern = (pattern: string, flags = "", around = (source: string) => source): RegExp =>
    new RegExp(
      around(pattern.replace(/^\(\?i\)/, "").replace(/(\\p\{)Digit/gi, "$1Nd")),
      flags + (pattern.startsWith("(?i)") ? "i" : "") + (/\\p\{/i.test(pattern) ? "u" : ""),
    );

  methods<string>(String.prototype, {
    equals: (self, other: unknown) => other != null && String(self) === String(other),
    equalsIgnoreCase: (self, other: unknown) => other != null && lower(self) === lower(other),
    compareTo: (self, other: string) => order(String(self), String(other)),
    compareToIgnoreCase: (self, other: string) => order(lower(self), lower(other)),
    contains: (self, part: string) => self.includes(part),
    isEmpty: (self) => self.length === 0,
    isBlank: (self) => self.trim() === "",
    matches: (self, pattern: string) => javaPattern(pattern, "", (source) => `^(?:${source})$`).test(self),
    // CVP's JavaScript has no replaceAll of its own, so a script that calls it means Java's, with a pattern.
    replaceAll: (self, pattern: string, by: string) =>
      self.replace(typeof pattern === "string" ? javaPattern(pattern, "g") : pattern, by),
    replaceFirst: (self, pattern: string, by: string) => self.replace(javaPattern(pattern), by),
    toCharArray: (self) => self.split(""),
  });
  methods<number>(Number.prototype, {
    equals: (self, other: unknown) => Number(self) === other,
    intValue: (self) => Math.trunc(self),
    longValue: (self) => Math.trunc(self),
    doubleValue: (self) => Number(self),
  });
  methods<unknown[]>(Array.prototype, {
    size: (self) => self.length,
    get: (self, index: number) => self[index],
    /** Takes an item, or a place and an item. */
    add(self, ...given: unknown[]) {
      self.splice(given.length > 1 ? Number(given[0]) : self.length, 0, given.at(-1));
      return true;
    },
    contains: (self, item: unknown) => self.includes(item),
    isEmpty: (self) => self.length === 0,
  });
  methods<Date>(Date.prototype, {
    before: (self, other: Date) => self < other,
    after: (self, other: Date) => self > other,
    compareTo: (self, other: Date) => order(self, other),
  });
}
