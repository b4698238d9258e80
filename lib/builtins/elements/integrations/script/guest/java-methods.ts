import type { Guest } from "./start.ts";

/** On CVP, many of a script's numbers, lists and dates are Java's, and scripts call their methods. */
export function installJavaMethods({ methods }: Guest): void {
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
    compareTo: (self, other: Date) => Math.sign(self.getTime() - other.getTime()),
  });
}
