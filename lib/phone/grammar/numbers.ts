const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES = new Map([
  ["thousand", 1e3],
  ["million", 1e6],
  ["billion", 1e9],
]);

/** Each word as numerals, with "thirty four" as one group; other words stay as they are. */
export function numeralGroups(words: readonly string[]): string[] {
  const groups: string[] = [];
  words.forEach((word, index) => {
    const small = word === "oh" ? 0 : SMALL.indexOf(word);
    const tens = TENS.indexOf(word);
    const afterTens = TENS.includes(words[index - 1] ?? "");
    if (afterTens && small > 0 && small < 10) groups.push(String(Number(groups.pop()) + small));
    else groups.push(small >= 0 ? String(small) : tens >= 0 ? String(20 + tens * 10) : word);
  });
  return groups;
}

/** A whole number, said as a quantity ("two hundred and five") or in groups ("two oh five"). */
export function spokenDigits(words: readonly string[]): string | undefined {
  const groups = numeralGroups(words);
  if (!groups.some((group) => group === "hundred" || SCALES.has(group))) {
    return /^\d+$/.exec(groups.join(""))?.[0];
  }
  let total = 0;
  let part = 0;
  for (const group of groups) {
    const scale = SCALES.get(group);
    if (scale) [total, part] = [total + (part || 1) * scale, 0];
    else if (group === "hundred") part = (part || 1) * 100;
    else if (/^\d+$/.test(group)) part += Number(group);
    else if (group !== "and" && group !== "a") return undefined;
  }
  return String(total + part);
}

export function spokenNumber(words: readonly string[]): string | undefined {
  const text = words.join(" ").replace(/^(minus|negative) /, "-");
  const sign = text.startsWith("-") ? "-" : "";
  const parts = text.slice(sign.length).split(/ ?(?:\bpoint\b|\.) ?/);
  const digits = parts.map((part, index) => (part || index > 0 ? spokenDigits(part.split(" ")) : "0"));
  return !text || parts.length > 2 || digits.includes(undefined) ? undefined : sign + digits.join(".");
}
