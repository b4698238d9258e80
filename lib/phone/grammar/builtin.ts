import { VxmlEvent } from "../signals.ts";
import { numeralGroups, spokenDigits, spokenNumber } from "./numbers.ts";
import { type Match, type Utterance, units } from "./utterance.ts";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const ORDINALS: Record<string, string> = {
  first: "one",
  second: "two",
  third: "three",
  fifth: "five",
  eighth: "eight",
  ninth: "nine",
  twelfth: "twelve",
  twentieth: "twenty",
  thirtieth: "thirty",
};

const twoDigits = (value: string | number): string => String(value).padStart(2, "0");
const decimal = (keys: string): string | undefined => /^(\d+\*?\d*|\*\d+)$/.exec(keys)?.[0].replace("*", ".");
const date = (text: string): string | undefined =>
  /^(\d{4}|\?{4})(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01]|\?\?)$/.exec(text)?.[0];

function time(digits: string | undefined, half?: string): string | undefined {
  if (!digits || !/^\d{1,4}$/.test(digits)) return undefined;
  const clock = (digits.length <= 2 ? `${digits}00` : digits).padStart(4, "0");
  const hour = Number(clock.slice(0, 2));
  if (hour > (half ? 12 : 23) || Number(clock.slice(2)) > 59) return undefined;
  return clock + (half ?? (hour === 0 || hour > 12 ? "h" : "?"));
}

function spokenTime(words: string[]): string | undefined {
  const text = words.join(" ").replace("noon", "12 pm").replace("midnight", "12 am");
  const [, clock = "", half] = /^(.*?)(?: o'clock)?(?: ?([ap]) ?m)?$/.exec(text) ?? [];
  return time(spokenDigits(clock.split(/[ :]/)), half);
}

function spokenDate(words: string[]): string | undefined {
  const month = MONTHS.findIndex((name) => words.includes(name));
  if (month < 0) return date(spokenDigits(words) ?? "");
  const rest = words.filter((word) => ![MONTHS[month], "the", "of"].includes(word));
  const ordinal = rest.findIndex((word) => Object.hasOwn(ORDINALS, word) || /(th|\d(st|nd|rd))$/.test(word));
  const plain = rest.map((word) => ORDINALS[word] ?? word.replace(/th$|(?<=\d)(st|nd|rd)$/, ""));
  const [day = "??", ...year] =
    ordinal < 0
      ? numeralGroups(plain)
      : [numeralGroups(plain.slice(0, ordinal + 1)).join(""), ...plain.slice(ordinal + 1)];
  if (day.length === 4 && year.length === 0) return date(`${day}${twoDigits(month + 1)}??`);
  return date(`${year.length > 0 ? spokenDigits(year) : "????"}${twoDigits(month + 1)}${twoDigits(day)}`);
}

function spokenCurrency(words: string[]): string | undefined {
  const text = words.join(" ").replace(/^\$(.*)/, "$1 dollars");
  const parts = /^(?:(.+) dollars?(?: and)? ?)?(?:(.+?)(?: cents?)?)?$/.exec(text);
  if (!parts || !/dollar|cent/.test(text)) return spokenNumber(words);
  const [dollars, cents] = [parts[1], parts[2]].map((part) => Number(spokenNumber((part ?? "0").split(" "))));
  const amount = Number(dollars) + Number(cents) / 100;
  return Number.isNaN(amount) ? undefined : `USD${amount.toFixed(2)}`;
}

function spokenPhone(words: string[]): string | undefined {
  const parts = words
    .join(" ")
    .split(" extension ")
    .map((part) => spokenDigits(part.split(" ")));
  return parts.includes(undefined) ? undefined : parts.join("x");
}

function spokenBoolean(words: string[]): boolean | undefined {
  const text = words.join(" ");
  if (/^(yes|yeah|yep|correct|right|true|ok|okay|sure)( please)?$/.test(text)) return true;
  return /^(no|nope|wrong|incorrect|false)( thanks)?$/.test(text) ? false : undefined;
}

function matchDigits({ mode, text }: Utterance, parameters: URLSearchParams): Match | undefined {
  const least = Number(parameters.get("length") ?? parameters.get("minlength") ?? 1);
  const most = Number(parameters.get("length") ?? parameters.get("maxlength") ?? Number.POSITIVE_INFINITY);
  // A gateway stops collecting keys at the maximum.
  const digits = mode === "dtmf" ? text.slice(0, most) : (spokenDigits(units(text, mode)) ?? "");
  if (!/^\d+$/.test(digits) || digits.length < least || digits.length > most) return undefined;
  return { text: mode === "dtmf" ? digits : text, interpretation: digits };
}

/** Matches against a built-in type such as `digits?minlength=2;maxlength=4`. */
export function matchBuiltIn(type: string, utterance: Utterance): Match | undefined {
  const [name, query = ""] = type.split("?");
  const parameters = new URLSearchParams(query.replaceAll(";", "&"));
  if (name === "digits") return matchDigits(utterance, parameters);
  const { mode, text } = utterance;
  const read = (keyed: unknown, spoken: (words: string[]) => unknown): Match | undefined => {
    const interpretation = mode === "dtmf" ? keyed : spoken(units(text, mode));
    return interpretation === undefined ? undefined : { text, interpretation };
  };
  switch (name) {
    case "boolean": {
      const yes = text === (parameters.get("y") ?? "1");
      return read(yes || text === (parameters.get("n") ?? "2") ? yes : undefined, spokenBoolean);
    }
    case "number":
      return read(decimal(text), spokenNumber);
    case "currency":
      return read(decimal(text), spokenCurrency);
    case "date":
      return read(date(text), spokenDate);
    case "time":
      return read(time(text), spokenTime);
    case "phone":
      return read(/^\d+(\*\d+)?$/.exec(text)?.[0].replace("*", "x"), spokenPhone);
    default:
      throw new VxmlEvent("error.unsupported.builtin", `there is no built-in grammar "${name}"`);
  }
}
