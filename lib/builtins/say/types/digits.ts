// The types that are read digit by digit.
import { asText, type SayPart, type SayType, sayType } from "../../../api.ts";
import { refuse } from "../data.ts";
import { range } from "../filesets.ts";
import { languageOf } from "../languages/index.ts";

const SILENCE: SayPart = { pauseMs: 150, file: "silence" };

export const digits: SayType = sayType({
  name: "digits",
  description: "A number of any length, digit by digit",
  formats: { number: ["digits"] },
  filesets: { digits: ["standard"] },
  files: () => [...range(0, 9), "negative", "point"],
  convert(request) {
    const text = asText(request.data).trim();
    if (!/^-?(?=\.?\d)\d*(?:\.\d*)?$/.test(text)) {
      refuse("digits, with an optional minus sign and decimal point", request.data);
    }
    return languageOf(request).digits(text);
  },
});

interface Grouping {
  name: string;
  description: string;
  input: string;
  /** The punctuation allowed. */
  pattern: RegExp;
  /** The sizes of the groups, for each allowed number of digits. */
  groups: Readonly<Record<number, readonly number[]>>;
  expected: string;
  /** Keeps refused data out of the error log. */
  secret?: boolean;
}

const inGroups = ({ name, description, input, pattern, groups, expected, secret }: Grouping): SayType =>
  sayType({
    name,
    description,
    formats: { [input]: ["digits_with_pauses"] },
    filesets: { digits_with_pauses: ["standard"] },
    files: () => [...range(0, 9), "silence"],
    convert(request) {
      const text = asText(request.data).trim();
      const bare = pattern.test(text) ? text.replace(/\D/g, "") : "";
      const sizes = groups[bare.length] ?? refuse(expected, request.data, { secret });
      const unread = languageOf(request).digits(bare);
      return sizes.flatMap((size) => [SILENCE, ...unread.splice(0, size)]).slice(1);
    },
  });

export const phone: SayType = inGroups({
  name: "phone",
  description: "A North American phone number",
  input: "10_digit_whole_number",
  pattern: /^(?:\(\d{3}\) ?|\d{3}[-. ]?)\d{3}[-. ]?\d{4}$/,
  groups: { 10: [3, 3, 4] },
  expected: "ten digits without a country code, such as 2125550147 or (212) 555-0147",
});

export const ssn: SayType = inGroups({
  name: "ssn",
  description: "A US Social Security number",
  input: "9_digit_whole_number",
  pattern: /^\d{3}-?\d{2}-?\d{4}$/,
  groups: { 9: [3, 2, 4] },
  expected: "nine digits, with optional dashes",
  secret: true,
});

export const creditCard: SayType = inGroups({
  name: "creditCard",
  description: "A card number, in the groups printed on the card",
  input: "cc_number",
  pattern: /^\d+(?:-\d+)*$/,
  groups: { 13: [4, 3, 3, 3], 14: [4, 6, 4], 15: [4, 6, 5], 16: [4, 4, 4, 4] },
  expected: "13 to 16 digits, with optional dashes",
  secret: true,
});
