// Numbers as their digits, since binary floating point would round 25052.085 down.

export interface Decimal {
  /** Never true of zero. */
  negative: boolean;
  /** At most 15 digits, which a JavaScript number holds exactly. */
  whole: number;
  /** The digits after the point, trailing zeros included. */
  fraction: string;
}

const LIMIT = 1e15;
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** @param point how many of the digits stand before the point; may lie beyond them on either side. */
function decimal(negative: boolean, digits: string, point: number): Decimal | undefined {
  const padded = "0".repeat(Math.max(0, -point)) + digits.padEnd(point, "0");
  const whole = Number(padded.slice(0, Math.max(0, point)));
  if (whole >= LIMIT) return undefined;
  return { negative: negative && /[1-9]/.test(digits), whole, fraction: padded.slice(Math.max(0, point)) };
}

/** Returns undefined unless the text is a number within the limit. */
export function parseDecimal(text: string): Decimal | undefined {
  const [matched, sign, whole = "", fraction = "", exponent = "0"] = NUMBER.exec(text) ?? [];
  return matched ? decimal(sign === "-", whole + fraction, whole.length + Number(exponent)) : undefined;
}

/** Rounds a half away from zero. Returns undefined if the result passes the limit. */
export function round({ negative, whole, fraction }: Decimal, places: number): Decimal | undefined {
  const kept = BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
  const digits = String(fraction.charAt(places) >= "5" ? kept + 1n : kept);
  return decimal(negative, digits, digits.length - places);
}

/** The group of three digits that counts thousands (1), millions (2), and so on. */
export const groupOf = (whole: number, power: number): number =>
  Number(
    String(whole)
      .padStart(15, "0")
      .slice(12 - 3 * power, 15 - 3 * power),
  );
