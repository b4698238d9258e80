// Helping someone to type the right thing next.
import { distance } from "fastest-levenshtein";

/** `; did you mean "call"?` if one of the names is close to what was typed, and else nothing. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const wanted = typed.toLowerCase();
  const away = (name: string): number =>
    wanted.length > 3 && name.toLowerCase().includes(wanted) ? 1 : distance(wanted, name.toLowerCase());
  const [nearest] = names.toSorted((one, other) => away(one) - away(other));
  const near = nearest !== undefined && away(nearest) <= Math.max(2, wanted.length / 4);
  return near && away(nearest) < wanted.length ? `; did you mean "${nearest}"?` : "";
}

/** The word as a POSIX shell must be given it. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
