// The words of the built-in grammars in Spanish, French and German, in lower case and without accents.

export interface Vocabulary {
  yes: RegExp;
  no: RegExp;
  /** Ends an answer and adds nothing to it. */
  courtesy: RegExp;
  /** Words that add their value to a number. */
  values: ReadonlyMap<string, number>;
  /** Words that multiply what stands before them. */
  scales: ReadonlyMap<string, number>;
  /** The word inside "treinta y dos". */
  joiner: string;
  /** Other words of a number or an amount, each with the English that stands for it. */
  others: ReadonlyMap<string, string>;
  /** Cuts a phrase into the words above, with a number that is written as several joined by `_`. */
  wordsOf(text: string): string[];
  /** How much a following word may add to a multiple of ten: less than this. */
  roomAfterTens(tens: number): number;
}

/** Spellings of one value are parted by `/`. */
const counted = (words: string, first: number, step = 1): [string, number][] =>
  words
    .split(" ")
    .flatMap((word, index) => word.split("/").map((one): [string, number] => [one, first + index * step]));

const meaning = (english: Readonly<Record<string, string>>): Map<string, string> =>
  new Map(Object.entries(english).flatMap(([word, foreign]) => foreign.split(" ").map((one) => [one, word])));

const SPANISH_HUNDREDS = "doscient trescient cuatrocient quinient seiscient setecient ochocient novecient";

const spanish: Vocabulary = {
  yes: /^(si ?)?(si|claro( que si)?|correcto|exacto|asi es|de acuerdo|por supuesto|vale|bueno|ok|afirmativo)$/,
  no: /^(no ?)?(no|incorrecto|no es correcto|claro que no|para nada|negativo)$/,
  courtesy: / (por favor|(muchas )?gracias)$/,
  values: new Map([
    ...counted(
      "cero uno/un/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince",
      0,
    ),
    ...counted("dieciseis diecisiete dieciocho diecinueve veinte veintiuno/veintiun/veintiuna veintidos", 16),
    ...counted("veintitres veinticuatro veinticinco veintiseis veintisiete veintiocho veintinueve", 23),
    ...counted("treinta cuarenta cincuenta sesenta setenta ochenta noventa cien/ciento", 30, 10),
    ...counted(SPANISH_HUNDREDS.replace(/\w+/g, "$&os/$&as"), 200, 100),
  ]),
  scales: new Map([["mil", 1e3], ...counted("millon/millones", 1e6), ...counted("billon/billones", 1e12)]),
  joiner: "y",
  others: meaning({
    minus: "menos",
    point: "punto coma",
    and: "con y",
    dollars: "dolar dolares",
    euros: "euro euros",
    cents: "centavo centavos centimo centimos",
    extension: "extension",
  }),
  wordsOf: (text) => text.replace(/ de (?=dolares|euros)/, " ").split(" "),
  roomAfterTens: (tens) => (tens >= 20 ? 10 : 0),
};

const french: Vocabulary = {
  yes: /^(oui ?)?(oui|ouais|d'accord|bien sur|exact|exactement|correct|c'est (ca|correct|exact)|tout a fait|ok)$/,
  no: /^(non ?)?(non|pas du tout|incorrect|faux|c'est (faux|incorrect)|ce n'est pas (ca|correct))$/,
  courtesy: / (s'il (vous|te) plait|merci( beaucoup)?)$/,
  values: new Map([
    ...counted(
      "zero un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize",
      0,
    ),
    ...counted("dix_sept dix_huit dix_neuf", 17),
    ...counted(
      "vingt trente quarante cinquante soixante septante quatre_vingt/huitante/octante nonante",
      20,
      10,
    ),
  ]),
  scales: new Map([
    ...counted("cent/cents", 100),
    ["mille", 1e3],
    ...counted("million/millions", 1e6),
    ...counted("milliard/milliards", 1e9),
    ...counted("billion/billions", 1e12),
  ]),
  joiner: "et",
  others: meaning({
    minus: "moins",
    point: "virgule point",
    and: "et",
    dollars: "dollar dollars",
    euros: "euro euros",
    cents: "centime centimes sous",
    extension: "poste",
  }),
  wordsOf: (text) =>
    text
      .replace(/\bquatre vingts?\b/g, "quatre_vingt")
      .replace(/\bdix (sept|huit|neuf)\b/g, "dix_$1")
      .replace(/ (?:de |d')(?=dollars|euros)/, " ")
      // After the dollars, "cents" are coins and no longer hundreds.
      .replace(/(\b(?:dollar|euro)s? .+ )cents?$/, "$1centimes")
      .split(" "),
  roomAfterTens: (tens) => (tens === 60 || tens === 80 ? 20 : tens >= 20 ? 10 : 0),
};

const GERMAN_UNITS = counted("ein/eins/eine/einen zwei/zwo drei vier funf sechs sieben acht neun", 1);
const GERMAN_TENS = counted("zwanzig dreissig vierzig funfzig sechzig siebzig achtzig neunzig", 20, 10);

const german: Vocabulary = {
  yes: /^(ja ?)?(ja|jawohl|genau|richtig|korrekt|(das )?stimmt|naturlich|gerne?|klar|in ordnung|ok|okay)$/,
  no: /^(nein ?)?(nein|nee|falsch|nicht richtig|(das )?stimmt nicht|auf keinen fall)$/,
  courtesy: / (bitte|danke( schon)?)$/,
  values: new Map([
    ["null", 0],
    ...GERMAN_UNITS,
    ...counted("zehn elf zwolf dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn", 10),
    ...GERMAN_TENS,
    ...GERMAN_TENS.flatMap(([tens, many]) =>
      GERMAN_UNITS.map(([unit, few]): [string, number] => [`${unit}und${tens}`, many + few]),
    ),
  ]),
  scales: new Map([
    ["hundert", 100],
    ["tausend", 1e3],
    ...counted("million/millionen", 1e6),
    ...counted("milliarde/milliarden", 1e9),
    ...counted("billion/billionen", 1e12),
  ]),
  joiner: "und",
  others: meaning({
    minus: "minus",
    point: "komma punkt",
    and: "und",
    dollars: "dollar",
    euros: "euro",
    cents: "cent",
    extension: "durchwahl",
  }),
  wordsOf: (text) =>
    text
      .replace(/(hundert|tausend)(und)?/g, " $1 $2 ")
      .replace(/\b(ein|zwei|zwo|drei|vier|funf|sechs|sieben|acht|neun) und (?=\w+ig\b)/g, "$1und")
      .split(" ")
      .filter(Boolean),
  roomAfterTens: () => 0,
};

const VOCABULARIES = new Map([
  ["es", spanish],
  ["fr", french],
  ["de", german],
]);

export const vocabularyOf = (language = ""): Vocabulary | undefined =>
  VOCABULARIES.get(language.toLowerCase().replace(/-.*/s, ""));
