import type { SayType } from "../../api.ts";
import { date } from "./types/date.ts";
import { creditCard, digits, phone, ssn } from "./types/digits.ts";
import { file, literal, string } from "./types/literal.ts";
import { currency, number } from "./types/number.ts";
import { state } from "./types/state.ts";
import { time } from "./types/time.ts";

/** The built-in Say It Smart types. An application's own type of the same name decides the default formats. */
export const builtInSayTypes: readonly SayType[] = [
  number,
  currency,
  digits,
  phone,
  ssn,
  creditCard,
  date,
  time,
  state,
  literal,
  string,
  file,
].map((type) => ({ ...type, yieldsDefaults: true }));
