// The currencies whose units every language here can name. Intl supplies the rest.
import type { Decimal } from "./decimal.ts";

export type Coin = "cent" | "eurocent" | "penny" | "centime" | "centavo" | "paisa";
export type MoneyUnit = "dollar" | "euro" | "pound" | "franc" | "yen" | "peso" | "rupee" | Coin;

export interface Currency {
  code: string;
  /** Digits after the point. */
  places: number;
  symbol: string;
  /** Absent if only Intl knows the currency's name. */
  unit?: MoneyUnit;
  coin?: Coin;
}

const KNOWN: Readonly<Record<string, readonly [symbol: string, unit: MoneyUnit, coin?: Coin]>> = {
  USD: ["$", "dollar", "cent"],
  CAD: ["$", "dollar", "cent"],
  AUD: ["$", "dollar", "cent"],
  NZD: ["$", "dollar", "cent"],
  EUR: ["€", "euro", "eurocent"],
  GBP: ["£", "pound", "penny"],
  CHF: ["Fr.", "franc", "centime"],
  JPY: ["¥", "yen"],
  INR: ["₹", "rupee", "paisa"],
  MXN: ["$", "peso", "centavo"],
  ARS: ["$", "peso", "centavo"],
  COP: ["$", "peso", "centavo"],
  CLP: ["$", "peso"],
};

export function currencyOf(given: string | undefined): Currency {
  const code = given || "USD";
  const known = KNOWN[code];
  if (known) {
    const [symbol, unit, coin] = known;
    return { code, places: coin ? 2 : 0, symbol, unit, coin };
  }
  const format = new Intl.NumberFormat("en", {
    style: "currency",
    currency: code,
    currencyDisplay: "narrowSymbol",
  });
  const symbol = format.formatToParts(1).find(({ type }) => type === "currency")?.value ?? code;
  return { code, places: format.resolvedOptions().maximumFractionDigits ?? 2, symbol };
}

/** An amount as so many of the unit and of the coin, without a part that is zero unless both are. */
export function countsOf({ whole, fraction }: Decimal, unit: MoneyUnit, coin?: Coin): [number, MoneyUnit][] {
  const coins = Number(fraction);
  const counts: [number, MoneyUnit][] = whole > 0 || coins === 0 ? [[whole, unit]] : [];
  return coin && coins > 0 ? [...counts, [coins, coin]] : counts;
}

/** An amount in numerals with the currency's full name, such as "12,50 couronnes suédoises". */
export function writtenAmount(
  { negative, whole, fraction }: Decimal,
  { code, places }: Currency,
  locale: string,
): Intl.NumberFormatPart[] {
  const shown = Number(fraction) > 0 ? places : 0;
  return new Intl.NumberFormat(locale, {
    style: "currency",
    currency: code,
    currencyDisplay: "name",
    useGrouping: false,
    minimumFractionDigits: shown,
    maximumFractionDigits: shown,
    // Intl reads text as an exact decimal, though its types ask for a number.
  }).formatToParts(`${negative ? "-" : ""}${whole}.${fraction}0` as unknown as number);
}
