import { type Gender, phrase, type Wording, wordAt } from "./spelled.ts";

const SMALL =
  "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitrés veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve";
const TENS = "treinta cuarenta cincuenta sesenta setenta ochenta noventa";
const HUNDREDS = "doscient trescient cuatrocient quinient seiscient setecient ochocient novecient";
const MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre";
/** Where decimals follow a point, not a comma. */
const POINT_REGIONS = /^(?:419|MX|US|PR|DO|GT|HN|NI|PA|SV|PE)$/;

/** Before a noun, "uno" becomes "un" or "una". */
function belowHundred(value: number, gender?: Gender): string {
  const words =
    value < 30
      ? wordAt(SMALL, value)
      : phrase(wordAt(TENS, Math.floor(value / 10) - 3), value % 10 && `y ${wordAt(SMALL, value % 10)}`);
  if (!gender) return words;
  return words.replace(/uno$/, gender === "f" ? "una" : value === 21 ? "ún" : "un");
}

function belowThousand(value: number, gender?: Gender): string {
  if (value === 100) return "cien";
  const hundreds = Math.floor(value / 100);
  return phrase(
    hundreds === 1 && "ciento",
    hundreds > 1 && wordAt(HUNDREDS, hundreds - 2) + (gender === "f" ? "as" : "os"),
    value % 100 && belowHundred(value % 100, gender),
  );
}

function belowMillion(value: number, gender?: Gender): string {
  const thousands = Math.floor(value / 1000);
  return phrase(
    thousands > 1 && belowThousand(thousands, gender ?? "m"),
    thousands && "mil",
    belowThousand(value % 1000, gender),
  );
}

function cardinal(value: number, gender?: Gender): string {
  const scale = (count: number, one: string, many: string): string =>
    count === 0 ? "" : `${belowMillion(count, "m")} ${count === 1 ? one : many}`;
  const words = phrase(
    scale(Math.floor(value / 1e12), "billón", "billones"),
    scale(Math.floor((value % 1e12) / 1e6), "millón", "millones"),
    belowMillion(value % 1e6, gender),
  );
  return words || "cero";
}

function partOfDay(hour: number): string {
  if (hour === 0 || hour >= 20) return "de la noche";
  if (hour === 12) return "del mediodía";
  return hour < 6 ? "de la madrugada" : hour < 12 ? "de la mañana" : "de la tarde";
}

export const spanish = (region: string): Wording => ({
  minus: "menos",
  point: POINT_REGIONS.test(region) ? "punto" : "coma",
  and: "con",
  lastAnd: "y",
  noon: "mediodía",
  midnight: "medianoche",
  nouns: {
    dollar: ["dólar", "dólares", "m"],
    euro: ["euro", "euros", "m"],
    pound: ["libra", "libras", "f"],
    franc: ["franco", "francos", "m"],
    yen: ["yen", "yenes", "m"],
    peso: ["peso", "pesos", "m"],
    rupee: ["rupia", "rupias", "f"],
    cent: ["centavo", "centavos", "m"],
    eurocent: ["céntimo", "céntimos", "m"],
    penny: ["penique", "peniques", "m"],
    centime: ["céntimo", "céntimos", "m"],
    centavo: ["centavo", "centavos", "m"],
    paisa: ["paisa", "paisas", "f"],
    hour: ["hora", "horas", "f"],
    minute: ["minuto", "minutos", "m"],
    second: ["segundo", "segundos", "m"],
  },
  cardinal,
  counted: (count, [one, many, gender]) =>
    phrase(cardinal(count, gender), count > 0 && count % 1e6 === 0 && "de", count === 1 ? one : many),
  date: ({ year, month, day }) =>
    [
      day && (day === 1 && region !== "ES" ? "primero" : cardinal(day)),
      month && wordAt(MONTHS, month - 1),
      year && cardinal(year),
    ]
      .filter(Boolean)
      .join(" de "),
  weekdays: "domingo lunes martes miércoles jueves viernes sábado",
  dayAndTime: (weekday, date, time) => `${weekday} ${date} a ${time}`,
  time: (hour, minute) =>
    phrase(
      hour % 12 === 1 ? "la" : "las",
      cardinal(hour % 12 || 12, "f"),
      minute && `y ${cardinal(minute)}`,
      partOfDay(hour),
    ),
});
