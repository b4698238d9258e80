import { asText, type SayPart, type SayRequest, type SayType, sayType } from "../../../api.ts";
import { type DateParts, exists } from "../calendar.ts";
import { numbersIn, refuse } from "../data.ts";
import { countingFiles, hundredsAndThousandsFiles, range } from "../filesets.ts";
import { ISO, readIso } from "../iso.ts";
import { months, ordinal } from "../languages/english.ts";
import { languageOf, spokenLanguageOf } from "../languages/index.ts";

const DATE_FILESETS = ["standard_date", "enhanced_date"];
const MONTH_YEAR_FILESETS = ["month_standard_year", "month_enhanced_year"];

/** The input format's name spells its layout, and the output format's ends in the century of a short year. */
function parseDate(request: SayRequest): DateParts {
  const { data, input, output } = request;
  const fields: string[] = input.match(/y+|m+|d+/g) ?? [];
  const numbers = numbersIn(
    data,
    fields.map(({ length }) => length),
    "/",
  );
  const [year, shortYear, month, day] = ["yyyy", "yy", "mm", "dd"].map(
    (field) => numbers?.[fields.indexOf(field)],
  );
  const parts = {
    year: shortYear === undefined ? year : Number(output.slice(-2)) * 100 + shortYear,
    month,
    day,
  };
  if (numbers && exists(parts)) return parts;
  // A whole date with dashes can only be ISO 8601, whatever order was expected.
  const takesIso = input.length === "yyyymmdd".length && /^\s*\d{4}-\d\d-\d\d/.test(asText(data));
  const iso = takesIso && readIso(request).date;
  if (iso) return iso;
  return refuse(`a real date, written ${[...new Set([input, fields.join("/")])].join(" or ")}`, data);
}

function isoDate(request: SayRequest): SayPart[] {
  const { date, time } = readIso(request);
  if (request.output !== "day_and_time")
    return languageOf(request).date(date ?? refuse("a real date such as 2027-03-09", request.data));
  if (!date || !time) refuse("a date and time such as 2027-03-09T08:30", request.data);
  return spokenLanguageOf(request).dayAndTime(date, time.hour, time.minute);
}

function files(fileset: string): string[] {
  const year = new Set([
    "oh",
    ...countingFiles(fileset, 1, 99),
    ...hundredsAndThousandsFiles(fileset),
    "hundred",
  ]);
  return [
    ...(/date|month/.test(fileset) ? months().map((month) => month.toLowerCase()) : []),
    ...(/date|day/.test(fileset) ? range(1, 31).map((day) => ordinal(Number(day))) : []),
    ...(/date|year/.test(fileset) ? year : []),
  ];
}

export const date: SayType = sayType({
  name: "date",
  description: "A date, or part of one",
  formats: {
    mmddyyyy: ["date"],
    ddmmyyyy: ["date"],
    yyyymmdd: ["date"],
    mmddyy: ["date_20", "date_19"],
    ddmmyy: ["date_20", "date_19"],
    mmyyyy: ["month_year"],
    mmyy: ["month_year_20", "month_year_19"],
    mmdd: ["month_day"],
    ddmm: ["month_day"],
    mm: ["month"],
    yyyy: ["year"],
    [ISO]: ["natural", "date", "day_and_time"],
  },
  filesets: {
    date: DATE_FILESETS,
    date_19: DATE_FILESETS,
    date_20: DATE_FILESETS,
    month_year: MONTH_YEAR_FILESETS,
    month_year_19: MONTH_YEAR_FILESETS,
    month_year_20: MONTH_YEAR_FILESETS,
    month_day: ["month_day"],
    month: ["month"],
    year: ["standard_year", "enhanced_year"],
    natural: DATE_FILESETS,
    day_and_time: ["none"],
  },
  files,
  convert: (request) =>
    request.input === ISO ? isoDate(request) : languageOf(request).date(parseDate(request)),
});
