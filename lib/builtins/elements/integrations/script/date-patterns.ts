// Java's SimpleDateFormat patterns. Times here are wall-clock readings, held as if they were UTC.
import { Gap } from "./gap.ts";

export const MONTHS =
  "January February March April May June July August September October November December".split(" ");
export const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const PIECE = /'(?:[^']|'')*'|([a-z])\1*|[^a-z']+/gi;
const MINUTE = 60_000;
const DAY = 86_400_000;

export const piecesOf = (pattern: string): string[] => pattern.match(PIECE) ?? [];
export const isField = (piece: string): boolean => /^[a-z]/i.test(piece);
const isWord = (piece: string): boolean => /^(?:MMM|E|a)/.test(piece);
const isZone = (piece: string): boolean => /^[XZ]/.test(piece);
export const isNumber = (piece = ""): boolean => isField(piece) && !isWord(piece) && !isZone(piece);
export const literal = (piece: string): string =>
  piece === "''" ? "'" : piece.replace(/^'|'$/g, "").replaceAll("''", "'");
const pad = (value: number, width: number): string => String(value).padStart(width, "0");
export const unsupportedPattern = (piece: string): Error => new Gap(`the date pattern ${piece}`);

/** The offset that a text ends in, such as `-05:00`, `+0530` or `-5`, in milliseconds. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?(?::\d\d)?$/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

const zoneNames = new Map<string | undefined, Intl.DateTimeFormat>();

function namesOf(timeZone: string | undefined): Intl.DateTimeFormat {
  try {
    const names =
      zoneNames.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    zoneNames.set(timeZone, names);
    return names;
  } catch {
    throw new Gap(`the time zone ${timeZone}`);
  }
}

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(time: number, timeZone: string | undefined): number {
  // Java has zones such as GMT-5, which Intl lacks.
  if (timeZone && /^GMT[+-]/.test(timeZone)) return offsetIn(timeZone);
  return offsetIn(namesOf(timeZone).format(time));
}

/** Java takes a time that the clocks show twice for the later one, and moves one that they skip forward. */
export function javaInstant(wall: number, timeZone: string | undefined): number {
  const after = offsetAt(wall + DAY, timeZone);
  return wall - (offsetAt(wall - after, timeZone) === after ? after : offsetAt(wall - DAY, timeZone));
}

export function formatDate(time: number, offset: number, pattern: string): string {
  const date = new Date(time + offset);
  const hour = date.getUTCHours();
  const numbers: Record<string, number> = {
    y: date.getUTCFullYear(),
    // The year in which the week ends.
    Y: new Date(date.getTime() + (6 - date.getUTCDay()) * DAY).getUTCFullYear(),
    M: date.getUTCMonth() + 1,
    d: date.getUTCDate(),
    u: date.getUTCDay() || 7,
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: date.getUTCMinutes(),
    s: date.getUTCSeconds(),
    S: date.getUTCMilliseconds(),
  };
  const zone = (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return pattern.replace(PIECE, (piece, letter?: string) => {
    if (!letter) return literal(piece);
    if (letter === "a") return hour < 12 ? "AM" : "PM";
    if (letter === "Z") return zone.replace(":", "");
    if (piece === "XXX") return offset === 0 ? "Z" : zone;
    const word = letter === "E" ? DAYS[date.getUTCDay()] : MONTHS[date.getUTCMonth()];
    if (isWord(piece)) return String(word).slice(0, piece.length > 3 ? undefined : 3);
    const number = numbers[letter];
    if (number === undefined) throw unsupportedPattern(piece);
    return piece.toLowerCase() === "yy" ? pad(number % 100, 2) : pad(number, piece.length);
  });
}

function fieldsOf(text: string, pattern: string): Map<string, string> | undefined {
  const pieces = piecesOf(pattern);
  const shapes = pieces.map((piece, at) => {
    if (!isField(piece)) return `(${literal(piece).replace(/\W/g, "\\$&")})`;
    if (isWord(piece)) return "([a-z]+)";
    if (isZone(piece)) return "(Z|GMT|[+-]\\d\\d(?::?\\d\\d)?)";
    if (!/^[yMdHhmsS]/.test(piece)) throw unsupportedPattern(piece);
    const touches = [pieces[at - 1], pieces[at + 1]].some(isNumber);
    return touches || piece === "yyyy" ? `(\\d{${piece.length}})` : "(\\d{1,4})";
  });
  const found = new RegExp(`^${shapes.join("")}$`, "i").exec(text.trim());
  return found ? new Map(pieces.map((piece, at) => [piece.charAt(0), found[at + 1] ?? ""])) : undefined;
}

/** For Cisco's helper: whether the whole text fits the pattern, and names a real date and time. */
export function isValidDate(text: string, pattern: string, now: Date): boolean {
  const fields = fieldsOf(text, pattern);
  if (!fields) return false;
  const read = (letter: string, absent = 0): number => Number(fields.get(letter) ?? absent);
  const monthName = fields.get("M")?.toLowerCase();
  const named = MONTHS.findIndex((name) =>
    [name, name.slice(0, 3)].some((form) => form.toLowerCase() === monthName),
  );
  const month = named >= 0 ? named : read("M", 1) - 1;
  // Java puts a two-digit year at most 20 years ahead.
  const latest = now.getUTCFullYear() + 20;
  const year = fields.get("y")?.length === 2 ? latest - ((latest - read("y")) % 100) : read("y", 1970);
  const half = ["am", "pm"].indexOf(fields.get("a")?.toLowerCase() ?? "am");
  if (half < 0 || read("h", 1) < 1 || read("h") > 12) return false;
  const hour = read("H", (read("h") % 12) + 12 * half);
  const date = new Date(Date.UTC(year, month, read("d", 1), hour, read("m"), read("s"), read("S")));
  return (
    date.getUTCMonth() === month && date.getUTCDate() === read("d", 1) && read("m") < 60 && read("s") < 60
  );
}

/** In Cisco's patterns `hh` runs to 23, unless `am` or `pm` follows. */
export function isValidTime(text: string, pattern: string, now: Date): boolean {
  const twelveHour = /\s*(?:[ap]m|a+)$/i.exec(pattern);
  const java = twelveHour ? `${pattern.slice(0, twelveHour.index)}a` : pattern.replaceAll("h", "H");
  return isValidDate(text.replace(/\s+(?=[ap]m$)/i, ""), java, now);
}
