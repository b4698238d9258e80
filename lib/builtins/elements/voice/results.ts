// What the recognizer heard: how a page sends it, and the element data that it becomes.
import { type Action, type AnswerContext, type ElementCall, type Expression, vxml } from "../../../api.ts";
import { CAPTURED, HEARD } from "./question.ts";

type Input = AnswerContext["input"];

/** Values to send for one hypothesis, given the expression of its result. */
export type HypothesisValues = (result: Expression) => Readonly<Record<string, Expression>>;

export const CONFIDENCE_DATA = {
  confidence: "The same as value_confidence",
  value_confidence: "How sure the recognizer was, from 0 to 1; keys give 1",
};

export const NBEST_DATA = {
  ...CONFIDENCE_DATA,
  nbestLength: "How many hypotheses there are",
  nbestUtteranceX: "The words or keys of hypothesis X, from 1, best first",
  nbestInterpretationX: "What they mean",
  nbestConfidenceX: "How sure the recognizer was of them",
  nbestInputmodeX: "voice or dtmf",
};

/** Sends each value once for each of `count` hypotheses, with the rank after its name. */
function hypotheses(count: number, more?: HypothesisValues): Record<string, Expression> {
  const values = (result: Expression): [string, Expression][] => [
    ...["confidence", "utterance", "inputmode", "interpretation"].map((part): [string, Expression] => [
      part,
      `${result}.${part}`,
    ]),
    ...Object.entries(more?.(result) ?? {}),
  ];
  const others = Array.from({ length: count - 1 }, (_, index) => index + 1).flatMap((index) =>
    values(`application.lastresult$[${index}]`).map(([name, expr]) => [
      `${name}${index + 1}`,
      `application.lastresult$.length>${index}?${expr}:''`,
    ]),
  );
  const best = values(HEARD).map(([name, expr]) => [`${name}1`, expr]);
  return Object.fromEntries([...best, ...others]);
}

/** For the `answered` actions of `questionForm`. */
export const sendAnswer = (
  maxnbest = 1,
  each?: HypothesisValues,
  others?: Readonly<Record<string, Expression>>,
): Action => vxml.answer({ value: CAPTURED, ...hypotheses(maxnbest, each), ...others });

export function storeConfidence(call: ElementCall, name: string, input: Input, rank = 1): void {
  const sent = input[`confidence${rank}`] ?? "";
  call.setData(name, Number(sent) >= 0 && Number(sent) <= 1 ? sent : "", { type: "float" });
}

export function storeValueConfidence(call: ElementCall, input: Input): void {
  for (const name of Object.keys(CONFIDENCE_DATA)) storeConfidence(call, name, input);
}

/** The ranks, from 1, of the hypotheses that came. */
export function ranksOf(input: Input, maxnbest: number): number[] {
  const ranks: number[] = [];
  while (ranks.length < maxnbest && input[`inputmode${ranks.length + 1}`]) ranks.push(ranks.length + 1);
  return ranks;
}

export function storeValue(call: ElementCall, value: string, masked: boolean): void {
  if (masked) call.keepSecret(value);
  call.setData("value", value, { masked });
}

/** Stores the n-best set, in the order of CVP's logs. */
export function storeHypotheses(call: ElementCall, input: Input, maxnbest: number, masked: boolean): void {
  storeValueConfidence(call, input);
  const ranks = ranksOf(input, maxnbest);
  for (const rank of ranks) {
    const [utterance = "", interpretation = ""] = [input[`utterance${rank}`], input[`interpretation${rank}`]];
    if (masked) for (const secret of [utterance, interpretation]) call.keepSecret(secret);
    storeConfidence(call, `nbestConfidence${rank}`, input, rank);
    call.setData(`nbestUtterance${rank}`, utterance, { masked });
    call.setData(`nbestInputmode${rank}`, input[`inputmode${rank}`] ?? "");
    call.setData(`nbestInterpretation${rank}`, interpretation, { masked });
  }
  call.setData("nbestLength", ranks.length);
}
