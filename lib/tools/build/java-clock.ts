import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** Classes that show the default zone's wall clock, as a source file or a class file spells them. */
const WALL_CLOCK =
  /\bjava[./](?:util[./](?:Gregorian)?Calendar|text[./]SimpleDateFormat|time[./](?:Local|Zoned))|\bCalendar\.getInstance\b/;

/** The application's Java classes that read the date or time. Jars are left alone, as every library would count. */
export function javaReadingClock(folder: string): string[] {
  // Node 20, which an installed Offhook may run on, has no `globSync`.
  const files = [join(folder, "java"), join(folder, "deploy/java")]
    .filter((home) => existsSync(home))
    .flatMap((home) => readdirSync(home, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && /\.(?:java|class)$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name));
  const readers = files.filter((file) => WALL_CLOCK.test(readFileSync(file, "latin1")));
  return [...new Set(readers.map((file) => basename(file).replace(/[.$].*/, "")))].sort();
}
