// XML decisions: rules over terms, with no code.
import { asText, type Json } from "./json.ts";
import type { Text } from "./text.ts";

const STRING_TESTS = {
  equal: (left: string, right: string) => left === right,
  contains: (left: string, right: string) => left.includes(right),
  starts_with: (left: string, right: string) => left.startsWith(right),
  ends_with: (left: string, right: string) => left.endsWith(right),
};

const NUMBER_TESTS = {
  equal: (left: number, right: number) => left === right,
  not_equal: (left: number, right: number) => left !== right,
  greater: (left: number, right: number) => left > right,
  greater_equal: (left: number, right: number) => left >= right,
  less: (left: number, right: number) => left < right,
  less_equal: (left: number, right: number) => left <= right,
};

export type StringOperator = keyof typeof STRING_TESTS | `not_${keyof typeof STRING_TESTS}`;
export type NumberOperator = keyof typeof NUMBER_TESTS;

export const STRING_OPERATORS = Object.keys(STRING_TESTS).flatMap((name) => [
  name,
  `not_${name}`,
]) as StringOperator[];
export const NUMBER_OPERATORS = Object.keys(NUMBER_TESTS) as NumberOperator[];

export type Test =
  | { test: "string"; left: Text; operator: StringOperator; right: Text }
  | { test: "number"; left: Text; operator: NumberOperator; right: Text }
  | { test: "exists" | "boolean"; left: Text; value: boolean };

export interface Rule<Exit extends string = string> {
  exit: Exit;
  join: "and" | "or";
  tests: readonly Test[];
}

const operand = (value: Text | number): Text => (typeof value === "number" ? String(value) : value);

/** The tests that a rule can make on text, numbers and data. */
export const is = {
  string: (left: Text, operator: StringOperator, right: Text): Test => ({
    test: "string",
    left,
    operator,
    right,
  }),
  number: (left: Text | number, operator: NumberOperator, right: Text | number): Test => ({
    test: "number",
    left: operand(left),
    operator,
    right: operand(right),
  }),
  set: (left: Text): Test => ({ test: "exists", left, value: true }),
  unset: (left: Text): Test => ({ test: "exists", left, value: false }),
  true: (left: Text): Test => ({ test: "boolean", left, value: true }),
  false: (left: Text): Test => ({ test: "boolean", left, value: false }),
};

/** Takes `exit` if every test passes. */
export const when = <const Exit extends string>(exit: Exit, ...tests: Test[]): Rule<Exit> => ({
  exit,
  join: "and",
  tests,
});

/** Takes `exit` if any test passes. */
export const whenAny = <const Exit extends string>(exit: Exit, ...tests: Test[]): Rule<Exit> => ({
  exit,
  join: tests.length > 1 ? "or" : "and",
  tests,
});

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/**
 * Text that is not a decimal becomes NaN, which fails every comparison but `not_equal`. Cisco's applications test for
 * a number with `>= 0`.
 */
function numberOf(value: Json | undefined): number {
  const written = asText(value).trim();
  return DECIMAL.test(written) ? Number(written) : Number.NaN;
}

type Evaluate = (text: Text) => Json | undefined;

function passes(test: Test, evaluate: Evaluate): boolean {
  const left = evaluate(test.left);
  switch (test.test) {
    case "exists":
      return (left !== undefined && left !== null) === test.value;
    case "boolean":
      return asText(left).trim().toLowerCase() === String(test.value);
    case "number":
      return NUMBER_TESTS[test.operator](numberOf(left), numberOf(evaluate(test.right)));
    case "string": {
      const plain = test.operator.replace(/^not_/, "") as keyof typeof STRING_TESTS;
      return STRING_TESTS[plain](asText(left), asText(evaluate(test.right))) === (plain === test.operator);
    }
  }
}

/** The exit of the first rule that holds. */
export const firstMatch = (rules: readonly Rule[], evaluate: Evaluate): string | undefined =>
  rules.find(({ join, tests }) => tests[join === "and" ? "every" : "some"]((test) => passes(test, evaluate)))
    ?.exit;
