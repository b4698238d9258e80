// What a caller might do when a page asks for something.

import type { ElementNode, Flow } from "../../core/flow/graph.ts";
import type { Utterance } from "../../phone/grammar/utterance.ts";
import type { Question } from "../../phone/question.ts";
import { HANG_UP } from "../replay/logged-outcome.ts";

const TRANSFER_OUTCOMES = ["far_end_disconnect", "busy", "noanswer", "error.connection.noroute"];

const WRONG_INPUTS: readonly Utterance[] = [
  ...["*", "9", "0", "*9*9*"].map((text): Utterance => ({ mode: "dtmf", text })),
  { mode: "voice", text: "marmalade" },
];

const stepOf = ({ mode, text }: Utterance): string => `${mode === "dtmf" ? "dtmf" : "say"}:${text}`;

/** The step that enters this value, by keys if it can, or nothing if the page would refuse it. */
export function stepEntering(value: string, question: Question): string | undefined {
  const keys = value.replace(".", "*");
  const ways: Utterance[] = [
    ...(/^[\d*#]+$/.test(keys) ? [{ mode: "dtmf", text: keys } as const] : []),
    ...(/^[^|@]*\w[^|@]*$/.test(value) ? [{ mode: "voice", text: value } as const] : []),
  ];
  return ways.filter(question.accepts).map(stepOf)[0];
}

function wrongStep({ accepts, examples }: Question): string[] {
  const heard = ({ mode }: Utterance): boolean =>
    examples.length === 0 || examples.some((example) => example.mode === mode);
  return WRONG_INPUTS.filter((input) => heard(input) && !accepts(input))
    .slice(0, 1)
    .map(stepOf);
}

/**
 * The usual answer comes first.
 * @param withLinks whether to try the links that every page has; an element's own are always tried.
 */
export function movesFor(
  question: Question,
  node: ElementNode | undefined,
  flow: Flow,
  withLinks: boolean,
): string[] {
  const { handlers = [], hotlinks = [] } = node?.config ?? {};
  const events = [...handlers, ...(withLinks ? flow.handlers : [])].flatMap(({ names }) => names);
  const hangUp = events.some((name) => HANG_UP.test(name)) ? ["hangup"] : [];
  if (question.kind === "transfer")
    return [...TRANSFER_OUTCOMES.map((outcome) => `transfer:${outcome}`), ...hangUp];
  if (question.kind === "record") return ["record:2s", "silence", ...hangUp];
  return [
    ...new Set([
      ...question.examples.map(stepOf),
      "silence",
      ...wrongStep(question),
      ...(withLinks || hotlinks.length > 0 ? question.links.map(stepOf) : []),
      ...(events.includes("help") ? ["say:help"] : []),
      ...hangUp,
    ]),
  ];
}
