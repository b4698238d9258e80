// A call worked out in advance, and what came of placing it.
import type { ElementNode } from "../../core/flow/graph.ts";
import type { Json } from "../../core/flow/json.ts";
import { isUserTerm, type Term, type TimeField, termsIn } from "../../core/flow/text.ts";
import type { Question } from "../../phone/question.ts";
import type { Outcome } from "../staging/stand-in.ts";

export type WallClock = Partial<Record<TimeField, number>>;

export interface Plan {
  ani?: string;
  dnis?: string;
  /** What the clock must show. Without it, the call is placed now. */
  clock?: WallClock;
  /** The Opening Hours elements that an operator has closed for the day. */
  closed?: readonly string[];
  parameters: Record<string, string>;
  /** By the key of a choice: the step to take, or a stand-in's exit. Choices left out are made on the way. */
  moves: Record<string, string>;
  /** By the key of a stand-in's choice: the data that it leaves, where `undefined` leaves none. */
  data: Record<string, Pick<Outcome, "data" | "session" | "local">>;
  /** The caller goes round loops many times, doing the same each time. */
  stubborn?: boolean;
}

/** A point where the call could have gone another way: a question to the caller, or a stand-in's exit. */
export interface Choice {
  /** The same at every visit to the element. */
  subject: string;
  /** The subject, at this visit. */
  key: string;
  move: string;
  alternatives: readonly string[];
  question?: Question;
  /** What a stand-in did. */
  outcome?: Outcome;
}

export interface Visit {
  path: string;
  /** Absent for the call start action. */
  node?: ElementNode;
  /** Tells apart the visits to a subflow's element by who called the subflow. */
  place: string;
  /** 1 on the call's first visit to the place. */
  count: number;
  /** Absent or empty if it was cut short. */
  exit?: string;
  choices: Choice[];
  /** The value of each term that it reads, as it began, by `termKey`. */
  values: Map<string, Json | undefined>;
}

export interface Run {
  plan: Plan;
  /** In epoch milliseconds. */
  at: number;
  visits: Visit[];
  /** As `offhook call --input` takes them. */
  steps: string[];
  /** Each with how much of the call came before it. */
  errors: { path: string | undefined; message: string; steps: number; visits: number }[];
  /** The element at which the caller gave up, after it had asked the same again and again. */
  stuckAt?: string;
  /** The element that handed the caller over for good. */
  transferredAt?: string;
}

/** Stands for data that the flow expects and nothing has given. It passes as text and as a number. */
export const MADE_UP = "1";

export const termsReadBy = (node: ElementNode): Term[] =>
  termsIn([
    node.config,
    node.kind === "rules" && node.rules,
    node.kind === "subflowCall" && node.arguments,
  ]).filter((term) => !isUserTerm(term));

export const termKey = (term: Term): string => JSON.stringify(term);

/** A plan that does as the run did, up to and including the visit at `index`. */
export function planUpTo({ plan, visits }: Run, index: number): Plan {
  const choices = visits.slice(0, index + 1).flatMap((visit) => visit.choices);
  return structuredClone({
    ...plan,
    stubborn: undefined,
    moves: Object.fromEntries(choices.map(({ key, move }) => [key, move])),
  });
}
