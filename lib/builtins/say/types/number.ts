// Number and Currency.
import { asText, type SayType, sayType } from "../../../api.ts";
import { type Currency, currencyOf } from "../currencies.ts";
import { refuse } from "../data.ts";
import { type Decimal, parseDecimal, round } from "../decimal.ts";
import { countingFiles, hundredsAndThousandsFiles } from "../filesets.ts";
import { namesOf, SCALES } from "../languages/english.ts";
import { languageOf } from "../languages/index.ts";

const FILESETS = ["standard", "enhanced"];
const GROUPED_IN_THREES = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/;

const numberFiles = (fileset: string, words: readonly string[]): string[] => [
  ...new Set([
    ...countingFiles(fileset, 0, 99),
    ...hundredsAndThousandsFiles(fileset),
    ...SCALES,
    "negative",
    ...words,
  ]),
];

export const number: SayType = sayType({
  name: "number",
  description: "A number, with its decimals read one by one",
  formats: { standard: ["standard", "no_trailing_0s", "natural"] },
  filesets: { standard: FILESETS, no_trailing_0s: FILESETS, natural: FILESETS },
  files: (fileset) => numberFiles(fileset, ["point"]),
  convert(request) {
    const value =
      parseDecimal(asText(request.data).trim()) ??
      refuse("a number such as -1234.5, without commas and with at most 15 whole digits", request.data);
    const fraction = request.output === "no_trailing_0s" ? value.fraction.replace(/0+$/, "") : value.fraction;
    return languageOf(request).number({ ...value, fraction });
  },
});

/**
 * Refuses another currency's mark, and a comma that does not separate thousands, because the amount would be a guess.
 */
function parseAmount(text: string, { code, symbol, places }: Currency): Decimal | undefined {
  const mark = [code, symbol].find(
    (each) => text.replace(/^[+-]/, "").startsWith(each) || text.endsWith(each),
  );
  const unmarked = mark ? text.replace(mark, "") : text;
  const [, sign = "", digits = ""] = /^([+-]?)\s*([\d.].*)$/.exec(unmarked.trim()) ?? [];
  // "kr.500" may be 500 or 0.5, and where coins are thousandths, "1,500" may be 1500 or 1.5.
  if ((/[a-z]$/i.test(mark ?? "") && text.includes(`${mark}.`)) || (places === 3 && /^\d+,\d+$/.test(digits)))
    return undefined;
  const amount = parseDecimal(sign + (GROUPED_IN_THREES.test(digits) ? digits.replaceAll(",", "") : digits));
  return amount && round(amount, places);
}

export const currency: SayType = sayType({
  name: "currency",
  description: "An amount of the call's currency, rounded to its smallest coin",
  formats: { standard: ["dollars_cents", "natural"] },
  filesets: { dollars_cents: FILESETS, natural: FILESETS },
  files(fileset, given) {
    const { code, unit, coin } = currencyOf(given);
    if (!unit) return numberFiles(fileset, ["point", code.toLowerCase()]);
    return numberFiles(fileset, [...namesOf(unit), ...(coin ? ["and", ...namesOf(coin)] : [])]);
  },
  convert(request) {
    const money = currencyOf(request.currency);
    const amount =
      parseAmount(asText(request.data).trim(), money) ??
      refuse(
        `an amount of ${money.code} such as 1234.50 or ${money.symbol}1,234.50, with at most 15 whole digits`,
        request.data,
      );
    return languageOf(request).money(amount, money);
  },
});
