import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** Classes that show the default zone's wall clock, as a source file or a class file spells them. */
const WALL_CLOCK =
  /\bjava[./](?:util[./](?:Gregorian)?Calendar|text[./]SimpleDateFormat|time[./](?:Local|Zoned))|\bCalendar\.getInstance\b/;

/** The application's Java classes that read the date or time. Jars are left alone, as every library would count. */
export function javaReadingClock(folder: string): string[] {
  const files = globSync("{java,deploy/java}/**/*.{java,class}", { cwd: folder });
  const readers = files.filter((file) => WALL_CLOCK.test(readFileSync(join(folder, file), "latin1")));
  return [...new Set(readers.map((file) => basename(file).replace(/[.$].*/, "")))].sort();
}
