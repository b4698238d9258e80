// The types of params. Each reads a value from YAML or from the command line, or says what it should have been.
import type { Intrinsic, Value } from "./cloudformation.ts";

export interface ParamType<Type> {
  /** Completes "it must be …". */
  expected: string;
  /** Undefined if the value is not of this type. */
  read(given: unknown): Type | undefined;
}

const textOf = (given: unknown): string | undefined =>
  typeof given === "object" ? undefined : String(given).trim();

const isIntrinsic = (given: unknown): given is Intrinsic =>
  typeof given === "object" && given !== null && /^(?:Ref|Fn::\w+)$/.test(Object.keys(given).join());

export const text = (expected: string, accepts: (written: string) => boolean): ParamType<string> => ({
  expected,
  read(given) {
    const written = textOf(given);
    return written !== undefined && accepts(written) ? written : undefined;
  },
});

export const matching = (expected: string, pattern: RegExp): ParamType<string> =>
  text(expected, (written) => pattern.test(written));

export const flag: ParamType<boolean> = {
  expected: "true or false",
  read: (given) => (/^(?:true|false)$/.test(textOf(given) ?? "") ? textOf(given) === "true" : undefined),
};

export const wholeNumber = (least: number, most: number): ParamType<number> => ({
  expected: `a whole number from ${least} to ${most}`,
  read(given) {
    const number = /^\d+$/.test(textOf(given) ?? "") ? Number(given) : Number.NaN;
    return number >= least && number <= most ? number : undefined;
  },
});

/** Also takes `!Ref`, `!ImportValue` and the like, whose values only CloudFormation can check. */
export const orIntrinsic = ({ expected, read }: ParamType<string>): ParamType<Value> => ({
  expected,
  read: (given) => (isIntrinsic(given) ? given : read(given)),
});

/** A YAML list, or text with commas or spaces between the items. */
export const listOf = <Item>(item: ParamType<Item>, least: number, most: number): ParamType<Item[]> => ({
  expected: `a list of ${least} to ${most} ${item.expected}`,
  read(given) {
    const written: unknown[] = Array.isArray(given) ? given : (textOf(given)?.match(/[^\s,]+/g) ?? [given]);
    const items = written.map(item.read).filter((one) => one !== undefined);
    return items.length === written.length && items.length >= least && items.length <= most
      ? items
      : undefined;
  },
});
