// The Math element's expression language.
import type { Template } from "../../../api.ts";

type Token = string | number;
type Operator = (left: number, right: number) => number | boolean;

/** From the loosest to the tightest. Signs and `^` bind tighter still. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

const AS_IN_JAVASCRIPT = [
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"] as const),
  ...(["asinh", "acosh", "atanh", "exp", "abs", "sqrt", "pow", "floor", "ceil", "round"] as const),
];

/** Each takes as many arguments as it declares; one that declares none takes any number. */
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...AS_IN_JAVASCRIPT.map((name) => [name, Math[name]] as const),
  ["ln", Math.log],
  ["log", Math.log10],
  ["mod", (a, b) => a % b],
  ["sum", (...values) => values.reduce((sum, value) => sum + value)],
  ["min", (...values) => Math.min(...values)],
  ["max", (...values) => Math.max(...values)],
  ["if", (condition, then, otherwise) => (condition > 0 ? then : otherwise)],
]);

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

const VALUE = "\uFFFC";
const TOKEN = /([\d.\uFFFC]+(?:e[+-]?\d+)?)|[a-z]\w*|[<>=!]=|&&|\|\||\S/gi;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A value joins the digits that it touches, as in `{dollars}.{cents}`, and together they must make a number. */
function tokensOf(expression: Template): Token[] {
  const values = expression.flatMap((part) => (typeof part === "string" ? [] : [String(part.value ?? "")]));
  const source = expression.map((part) => (typeof part === "string" ? part : VALUE)).join("");
  return [...source.matchAll(TOKEN)].map(([token, numeral]) => {
    if (numeral === undefined) return token.toLowerCase();
    const written = numeral.replaceAll(VALUE, () => values.shift()?.trim() ?? "");
    if (!NUMBER.test(written)) throw new Error(`holds ${JSON.stringify(written)}, which is not a number`);
    return Number(written);
  });
}

/** An error's message is worded to follow "the expression". */
export function calculate(expression: Template): number {
  const tokens = tokensOf(expression);
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() === token;
  const unexpected = (wanted: string): Error =>
    new Error(`${tokens.length > 0 ? `has "${tokens[0]}"` : "ends"} where ${wanted} should be`);
  const expect = (token: string): void => {
    if (!take(token)) throw unexpected(`"${token}"`);
  };

  function applied(name: string): number {
    const apply = FUNCTIONS.get(name);
    if (!apply) throw new Error(`names "${name}", but the functions are ${[...FUNCTIONS.keys()].join(", ")}`);
    expect("(");
    const values = [binary()];
    while (take(",")) values.push(binary());
    expect(")");
    if (apply.length > 0 && apply.length !== values.length)
      throw new Error(`gives ${name} ${values.length} values, but it takes ${apply.length}`);
    return apply(...values);
  }

  function operand(): number {
    if (take("(")) {
      const inner = binary();
      expect(")");
      return inner;
    }
    const [token = ""] = tokens;
    if (typeof token === "string" && !/^[a-z]/.test(token)) throw unexpected("a number");
    tokens.shift();
    return typeof token === "number" ? token : (CONSTANTS.get(token) ?? applied(token));
  }

  function signed(): number {
    if (take("-")) return -signed();
    if (take("+")) return signed();
    if (take("!")) return Number(signed() === 0);
    const base = operand();
    return take("^") ? base ** signed() : base;
  }

  function binary(level = 0): number {
    const operators = LEVELS[level];
    if (!operators) return signed();
    let value = binary(level + 1);
    for (;;) {
      const [, operate] = Object.entries(operators).find(([symbol]) => take(symbol)) ?? [];
      if (!operate) return value;
      value = Number(operate(value, binary(level + 1)));
    }
  }

  const result = binary();
  if (tokens.length > 0) throw unexpected("an operator");
  return result;
}
