// Questions whose answer is a value, or yes or no.
import { audioOf, type FlowNode, type PromptInput } from "../../../api.ts";
import * as typed from "../voice/typed.ts";
import { yesNoMenu } from "../voice/yes-no.ts";
import { deferringErrors } from "./declared.ts";
import { type QuestionElement, type QuestionNode, type QuestionOptions, question } from "./question.ts";

interface Listening {
  /** How the caller may answer. Both ways unless given. */
  by?: "keys" | "speech";
}

/** The options of a question that asks for a value, such as a number or a date. */
export interface ValueOptions<Extra extends string = never>
  extends QuestionOptions<string, Extra>,
    Listening {
  /** Asks whether the answer, which is `term.element(name)` by now, is right. After a no, the question is put again. */
  confirm?: PromptInput;
}

/** The options of `askDigits`. */
export interface DigitsOptions<Extra extends string = never> extends ValueOptions<Extra> {
  /** How many digits: `7`, or the least and the most, `[4, 6]`. */
  length: number | readonly [least: number, most: number];
}

function inputModeOf({ by }: Listening): "dtmf" | "voice" | undefined {
  if (by === undefined || by === "keys" || by === "speech") return by && (by === "keys" ? "dtmf" : "voice");
  throw new TypeError(`by is "keys" or "speech", not ${JSON.stringify(by)}`);
}

function confirmation({ confirm, into, tries }: ValueOptions<string>): object {
  const audio = audioOf(confirm as PromptInput);
  if (into && JSON.stringify(audio).includes(JSON.stringify(into)))
    throw new Error("confirm is played before the variable of into is set; speak term.element(name) there");
  return {
    confirm_initial_audio_group: audio,
    confirm_max_nomatch_count: tries,
    confirm_max_noinput_count: tries,
    max_disconfirmed_count: tries,
  };
}

function askValue(
  [plain, confirming]: readonly [QuestionElement, QuestionElement],
  prompt: PromptInput,
  options: ValueOptions<string>,
  own: { options?: readonly string[]; settings?: object } = {},
): FlowNode {
  const confirms = options.confirm !== undefined;
  return question(confirms ? confirming : plain, prompt, options, {
    options: [...(own.options ?? []), "by", "confirm"],
    settings: { ...own.settings, inputmode: inputModeOf(options), ...(confirms && confirmation(options)) },
  });
}

type AskValue = <const Extra extends string = never>(
  prompt: PromptInput,
  options?: ValueOptions<Extra>,
) => QuestionNode<"done" | NoInfer<Extra>>;

const asking =
  (plain: QuestionElement, confirming: QuestionElement): AskValue =>
  (prompt, options = {}) =>
    deferringErrors(() => askValue([plain, confirming], prompt, options));

/** Asks for a string of digits, such as an account number. */
export const askDigits = <const Extra extends string = never>(
  prompt: PromptInput,
  options: DigitsOptions<Extra>,
): QuestionNode<"done" | NoInfer<Extra>> =>
  deferringErrors(() => {
    const lengths = [options?.length].flat();
    const [least = 0, most = least] = lengths;
    if (!(lengths.every(Number.isInteger) && lengths.length <= 2 && least >= 1 && least <= most)) {
      const given = JSON.stringify(options?.length) ?? "missing";
      throw new TypeError(
        `length is ${given}, but must be a number of digits such as 7, or a range such as [4, 6]`,
      );
    }
    return askValue([typed.digits, typed.digitsWithConfirm], prompt, options, {
      options: ["length"],
      settings: { min_digit: least, max_digit: most },
    });
  });

/** Asks for a whole or decimal number. On the keypad, * is the decimal point. */
export const askNumber: AskValue = asking(typed.number, typed.numberWithConfirm);

/** Asks for an amount, which it gives with two decimals. On the keypad, * is the decimal point. */
export const askMoney: AskValue = asking(typed.currency, typed.currencyWithConfirm);

/** Asks for a date, keyed and given as YYYYMMDD, with ? for each digit that a speaker left out. */
export const askDate: AskValue = asking(typed.date, typed.dateWithConfirm);

/** Asks for a card number that passes the Luhn check. It is secret unless told otherwise. */
export const askCardNumber: AskValue = asking(typed.creditCard, typed.creditCardWithConfirm);

/** Asks for yes or no. On the keypad, 1 is yes and 2 is no. */
export const askYesNo = <const Extra extends string = never>(
  prompt: PromptInput,
  options: QuestionOptions<"yes" | "no", Extra> & Listening = {},
): QuestionNode<"yes" | "no" | NoInfer<Extra>> =>
  deferringErrors(() =>
    question(yesNoMenu, prompt, options, { options: ["by"], settings: { inputmode: inputModeOf(options) } }),
  );
