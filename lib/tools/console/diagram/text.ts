// Fitting text into boxes. Both the server and the page compile this file.

/** How much wider bold letters are. */
export const BOLD = 1.16;
const LONGEST = 200;

/** No font is at hand to measure with, so this errs on the wide side. */
export function widthOf(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) {
    if ("ijl.,:;'| ".includes(letter)) ems += 0.32;
    else if ("rtf!()[]".includes(letter)) ems += 0.41;
    else if ("mwMW@%…".includes(letter) || letter > "\u2e7f") ems += 1;
    else ems += (letter >= "A" && letter <= "Z") || "=<>+#&≠≤≥".includes(letter) ? 0.76 : 0.63;
  }
  return Math.ceil(ems * fontSize);
}

/** How many of the letters fit, from the first. */
function fitting(letters: readonly string[], fontSize: number, room: number): number {
  let count = 0;
  while (count < letters.length && widthOf(letters.slice(0, count + 1).join(""), fontSize) <= room) count++;
  return count;
}

export function fitted(text: string, fontSize: number, room: number): string {
  if (widthOf(text, fontSize) <= room) return text;
  const letters = [...text.slice(0, LONGEST)];
  return `${letters
    .slice(0, fitting(["…", ...letters], fontSize, room) - 1)
    .join("")
    .trimEnd()}…`;
}

/** A name's words, each with the sign that follows it. A capital also begins one. */
export const wordsOf = (name: string): string[] =>
  name.split(/(?<=[\s_./-])(?![\s_./-])|(?<=\p{Ll})(?=\p{Lu})/u);

/** Breaks a name between its words, or inside one that fills a line. Joined, the lines are the name. */
export function wrapped(name: string, fontSize: number, room: number): string[] {
  const lines = [""];
  for (const word of wordsOf(name)) {
    const fits = widthOf((lines.at(-1) + word).trimEnd(), fontSize) <= room;
    if (fits) lines[lines.length - 1] += word;
    for (
      let rest = fits ? [] : [...word];
      rest.length > 0;
      rest = rest.slice([...(lines.at(-1) ?? "")].length)
    )
      lines.push(rest.slice(0, Math.max(1, fitting(rest, fontSize, room))).join(""));
  }
  return lines.filter((line) => line !== "");
}

/** Neighbours' names mostly differ at the end, so a name that needs more lines loses its middle. */
export function wrappedWithin(name: string, fontSize: number, room: number, most: number): string[] {
  const lines = wrapped(name, fontSize, room);
  if (lines.length <= most) return lines;
  const backwards = [...name].reverse();
  const end = backwards.slice(0, fitting(["…", ...backwards], fontSize, room) - 1).reverse();
  return [...lines.slice(0, most - 1), `…${end.join("")}`];
}
