// Parsing as Java's SimpleDateFormat does it.
import {
  DAYS,
  isField,
  isNumber,
  literal,
  MONTHS,
  offsetIn,
  piecesOf,
  unsupportedPattern,
} from "./date-patterns.ts";

export interface Reading {
  /** The wall clock's reading, held as if it were UTC. */
  wall: number;
  /** If the text gave one. */
  offset?: number;
}

type Fields = Partial<Record<string, number>>;

/** What each field may hold when parsing is not lenient. */
const RANGES: Readonly<Record<string, [least: number, most: number]>> = {
  y: [1, Number.POSITIVE_INFINITY],
  M: [1, 12],
  d: [1, 31],
  H: [0, 23],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999],
};

const ZONES: Readonly<Record<string, RegExp>> = {
  X: /^(?:Z|[+-]\d\d)/,
  XX: /^(?:Z|[+-]\d{4})/,
  XXX: /^(?:Z|[+-]\d\d:\d\d)/,
  Z: /^(?:[+-]\d{4}|GMT(?:[+-]\d\d?:\d\d)?|UTC)/,
};

function nameIn(text: string, names: readonly string[]): [written: string, index: number] | undefined {
  const forms = [...names, ...names.map((name) => name.slice(0, 3))];
  const at = forms.findIndex((form) => text.toLowerCase().startsWith(form.toLowerCase()));
  return at < 0 ? undefined : [forms[at] ?? "", at % names.length];
}

/** The text that a field takes from the start, and its value. */
function fieldIn(text: string, piece: string, width: number | undefined): [string, number] | undefined {
  if (piece.startsWith("MMM")) {
    const [name, month = 0] = nameIn(text, MONTHS) ?? [];
    return name === undefined ? undefined : [name, month + 1];
  }
  if (piece.startsWith("E")) return nameIn(text, DAYS);
  if (piece.startsWith("a")) return nameIn(text, ["AM", "PM"]);
  const zonePattern = ZONES[piece.replace(/^Z+$/, "Z")];
  if (zonePattern) {
    const [zone] = zonePattern.exec(text) ?? [];
    if (zone === undefined && piece.startsWith("Z") && /^[a-z]/i.test(text)) throw unsupportedPattern("z");
    return zone === undefined ? undefined : [zone, offsetIn(zone)];
  }
  if (!RANGES[piece.charAt(0)]) throw unsupportedPattern(piece);
  if (text.length < (width ?? 0)) return undefined;
  const [digits] = /^-?\d+/.exec(text.slice(0, width)) ?? [];
  return digits === undefined ? undefined : [digits, Number(digits)];
}

function wallOf({ y = 1970, M = 1, d = 1, H, h = 0, a = 0, m = 0, s = 0, S = 0 }: Fields): Date {
  const wall = new Date(0);
  wall.setUTCFullYear(y, M - 1, d);
  wall.setUTCHours(H ?? (h === 12 ? 0 : h) + 12 * a, m, s, S);
  return wall;
}

function isReal(fields: Fields): boolean {
  const wall = wallOf(fields);
  const inRange = Object.entries(RANGES).every(([letter, [least, most]]) => {
    const value = fields[letter] ?? least;
    return value >= least && value <= most;
  });
  return (
    inRange && wall.getUTCDate() === (fields.d ?? 1) && wall.getUTCDay() === (fields.E ?? wall.getUTCDay())
  );
}

/** Null if the text does not fit the pattern. Whatever follows is ignored. */
export function parseAsJava(text: string, pattern: string, now: Date, lenient: boolean): Reading | null {
  const pieces = piecesOf(pattern);
  const fields: Fields = {};
  let rest = text;
  let shortYear = false;
  for (const [at, piece] of pieces.entries()) {
    const spaces = isNumber(piece) || /^[XZ]/.test(piece) ? rest.search(/[^ \t]|$/) : 0;
    rest = rest.slice(spaces);
    // A number's width counts only where another number follows at once, and takes in the spaces before it.
    const width = isNumber(pieces[at + 1]) ? Math.max(0, piece.length - spaces) : undefined;
    const [taken, value] = isField(piece) ? (fieldIn(rest, piece, width) ?? []) : [literal(piece)];
    if (taken === undefined || (value === undefined && !rest.startsWith(taken))) return null;
    if (value !== undefined) fields[piece.charAt(0)] = value;
    shortYear ||= /^yy?$/.test(piece) && /^\d\d$/.test(taken);
    rest = rest.slice(taken.length);
  }
  if (fields.E !== undefined && fields.d === undefined) throw unsupportedPattern("E without d");
  if (shortYear) {
    // Java puts a two-digit year in the hundred years that began 80 years ago.
    const start = new Date(now);
    const first = start.getUTCFullYear() - 80;
    start.setUTCFullYear(first);
    fields.y = first + (((fields.y ?? 0) - (first % 100) + 100) % 100);
    if (fields.y === first && wallOf(fields) < start) fields.y += 100;
  }
  return lenient || isReal(fields) ? { wall: wallOf(fields).getTime(), offset: fields.X ?? fields.Z } : null;
}
