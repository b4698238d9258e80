// Reads a number back from speech, by adding and multiplying words. It shares nothing with lib/builtins/say.

/** Words for `first`, `first + step`, and so on; `a/b` gives two words for one value. */
const run = (words, first, step = 1) =>
  words
    .split(" ")
    .flatMap((forms, index) => forms.split("/").map((word) => [word, BigInt(first + index * step)]));

const LEXICONS = {
  en: {
    values: [],
    scales: { hundred: 2, thousand: 3, million: 6, billion: 9, trillion: 12 },
    minus: "negative",
    point: "point",
    fillers: ["and"],
  },
  es: {
    values: [
      ...run("cero uno/un/una/ún dos/dós tres/trés cuatro cinco seis/séis siete ocho nueve diez/dieci", 0),
      ...run("once doce trece catorce quince", 11),
      ...run("veinte/veinti treinta cuarenta cincuenta sesenta setenta ochenta noventa cien/ciento", 20, 10),
      ...run("quinientos/quinientas", 500),
      ...run("sete", 7),
      ...run("nove", 9),
    ],
    scales: { cientos: 2, cientas: 2, mil: 3, millón: 6, millones: 6, billón: 12, billones: 12 },
    minus: "menos",
    point: "coma",
    fillers: ["y", "con", "de"],
  },
  fr: {
    values: [
      ...run(
        "zéro un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize",
        0,
      ),
      ...run("vingt trente quarante cinquante soixante septante quatre-vingt/quatre-vingts nonante", 20, 10),
    ],
    scales: {
      cent: 2,
      cents: 2,
      mille: 3,
      million: 6,
      millions: 6,
      milliard: 9,
      milliards: 9,
      billion: 12,
      billions: 12,
    },
    minus: "moins",
    point: "virgule",
    fillers: ["et", "de", "d'", "-"],
  },
  de: {
    values: [
      ...run("null ein/eins/eine zwei drei vier fünf sechs/sech sieben/sieb acht neun zehn elf zwölf", 0),
      ...run("zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig", 20, 10),
    ],
    scales: {
      hundert: 2,
      tausend: 3,
      Million: 6,
      Millionen: 6,
      Milliarde: 9,
      Milliarden: 9,
      Billion: 12,
      Billionen: 12,
    },
    minus: "minus",
    point: "Komma",
    fillers: ["und"],
  },
};

/** A listener for one language. `coins` gives what each money word is worth, in the smallest coin. */
export function listener(language, coins = {}) {
  const { values, scales, minus, point, fillers } = LEXICONS[language.slice(0, 2)];
  const worth = new Map(values);
  const known = [...worth.keys(), ...Object.keys(scales), ...Object.keys(coins), minus, point, ...fillers];
  const longestFirst = known.sort((a, b) => b.length - a.length).join("|");
  const token = language.startsWith("en") ? `\\d+|${longestFirst}` : longestFirst;

  function tokens(speech) {
    const found = speech.match(new RegExp(token, "g")) ?? [];
    if (found.join("") !== speech.replaceAll(" ", "")) throw new Error(`unknown words in "${speech}"`);
    return found.filter((word) => word !== minus && !fillers.includes(word));
  }

  /** A scale multiplies everything smaller that comes just before it. */
  function whole(words) {
    const terms = [];
    for (const word of words) {
      if (!(word in scales)) {
        terms.push(worth.get(word) ?? BigInt(word));
        continue;
      }
      const scale = 10n ** BigInt(scales[word]);
      let count = 0n;
      while (terms.length > 0 && terms.at(-1) < scale) count += terms.pop();
      terms.push((count || 1n) * scale);
    }
    return terms.reduce((sum, term) => sum + term);
  }

  const sign = (speech) => (speech.startsWith(minus) ? "-" : "");
  return {
    number(speech) {
      const [before, after] = speech.split(` ${point} `);
      const decimals = after?.split(" ").map((word) => whole(tokens(word)));
      return sign(speech) + whole(tokens(before)) + (decimals ? `.${decimals.join("")}` : "");
    },
    coins(speech) {
      let [total, pending] = [0n, []];
      for (const word of tokens(speech)) {
        if (word in coins) [total, pending] = [total + whole(pending) * coins[word], []];
        else pending.push(word);
      }
      if (pending.length > 0) throw new Error(`no unit ends "${speech}"`);
      return sign(speech) ? -total : total;
    },
  };
}
