import { groupOf } from "../decimal.ts";
import { type Gender, type Noun, phrase, type Wording, wordAt } from "./spelled.ts";

const SMALL =
  "zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf";
const TENS = "vingt trente quarante cinquante soixante septante quatre-vingt nonante";
const SCALES = "million milliard billion";
const MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre";

const NOUNS: Wording["nouns"] = {
  dollar: ["dollar", "dollars", "m"],
  euro: ["euro", "euros", "m"],
  pound: ["livre", "livres", "f"],
  franc: ["franc", "francs", "m"],
  yen: ["yen", "yens", "m"],
  peso: ["peso", "pesos", "m"],
  rupee: ["roupie", "roupies", "f"],
  cent: ["cent", "cents", "m"],
  eurocent: ["centime", "centimes", "m"],
  penny: ["penny", "pence", "m"],
  centime: ["centime", "centimes", "m"],
  centavo: ["centavo", "centavos", "m"],
  paisa: ["paisa", "paisas", "m"],
  hour: ["heure", "heures", "f"],
  minute: ["minute", "minutes", "f"],
  second: ["seconde", "secondes", "f"],
};

export function french(region: string): Wording {
  const hasSeptante = region === "BE" || region === "CH";

  function belowHundred(value: number): string {
    if (value < 20) return wordAt(SMALL, value);
    const digit = Math.floor(value / 10);
    const tens = !hasSeptante && (digit === 7 || digit === 9) ? digit - 1 : digit;
    const rest = value - tens * 10;
    const joint = rest % 10 === 1 && tens !== 8 ? " et " : "-";
    return wordAt(TENS, tens - 2) + (rest === 0 ? "" : joint + wordAt(SMALL, rest));
  }

  /** A multiplied "vingt" or "cent" takes an s when it comes last, but not before "mille". */
  function belowThousand(value: number, beforeMille = false): string {
    const [hundreds, rest] = [Math.floor(value / 100), value % 100];
    const words = phrase(
      hundreds > 1 && wordAt(SMALL, hundreds),
      hundreds && "cent",
      rest && belowHundred(rest),
    );
    return !beforeMille && (rest === 80 || (rest === 0 && hundreds > 1)) ? `${words}s` : words;
  }

  function cardinal(value: number, gender?: Gender): string {
    const scales = [4, 3, 2].map((power) => {
      const group = groupOf(value, power);
      return group && `${belowThousand(group)} ${wordAt(SCALES, power - 2)}${group > 1 ? "s" : ""}`;
    });
    const thousands = groupOf(value, 1);
    const words = phrase(
      ...scales,
      thousands > 1 && belowThousand(thousands, true),
      thousands && "mille",
      belowThousand(value % 1000),
    );
    return (gender === "f" ? words.replace(/un$/, "une") : words) || "zéro";
  }

  function counted(count: number, [one, many, gender]: Noun): string {
    const of = count === 0 || count % 1e6 > 0 ? "" : /^[aeiou]/.test(many) ? "d'" : "de ";
    return `${cardinal(count, gender)} ${of}${count < 2 ? one : many}`;
  }

  return {
    minus: "moins",
    point: "virgule",
    and: "et",
    lastAnd: "et",
    noon: "midi",
    midnight: "minuit",
    nouns: NOUNS,
    cardinal,
    counted,
    date: ({ year, month, day }) =>
      phrase(
        day && `le ${day === 1 ? "premier" : cardinal(day)}`,
        month && wordAt(MONTHS, month - 1),
        year && cardinal(year),
      ),
    weekdays: "dimanche lundi mardi mercredi jeudi vendredi samedi",
    dayAndTime: (weekday, date, time) => `${date.replace(/^le/, weekday)} à ${time}`,
    time: (hour, minute) => phrase(counted(hour, NOUNS.hour), minute && cardinal(minute, "f")),
  };
}
