// Variables: typed names for session data. To a flow, a variable or a field of one is a session term.
import type { Json } from "./json.ts";
import { own } from "./record.ts";
import type { Term } from "./text.ts";

type SessionTerm = Extract<Term, { term: "session" }>;

/** Keys for the compiler only. Being symbols, they leave every name free for the user's fields. */
declare const holds: unique symbol;
declare const wholeVariable: unique symbol;

/** A variable or a field of one. It stands wherever text with terms may. */
export interface Readable<Value> {
  readonly parts: readonly [SessionTerm];
  readonly [holds]?: () => Value;
}

/** A whole variable that can be set to such a value. */
export interface Writable<Value> extends Readable<unknown> {
  readonly [wholeVariable]: (value: Value) => void;
}

type Fields<Value> = [Value] extends [readonly (infer Item)[]]
  ? { readonly [index: number]: VariableField<Item>; readonly length: VariableField<number> }
  : [Value] extends [object]
    ? { readonly [Name in Exclude<keyof Value, "parts" | "toJSON">]: VariableField<Value[Name]> }
    : unknown;

/** One field of a variable. It can be read and spoken, but only a whole variable can be set. */
export type VariableField<Value> = Readable<Value> & Fields<NonNullable<Value>>;
/** Session data with a name and a type, as `variable` declares it. The fields of a record are its properties. */
export type Variable<Value> = Readable<Value> & Writable<Value> & Fields<NonNullable<Value>>;

/** A constant or a term, or a variable that holds one value rather than a record or a list. */
export type Scalar =
  | string
  | number
  | Term
  | { parts: readonly (string | Term)[]; readonly [holds]?: () => string | number | null | undefined };

export const dottedName = ({ name, path = [] }: SessionTerm): string => [name, ...path].join(".");

/** The fields are not known at run time, so a proxy makes each one as it is asked for. */
function referenceTo(term: SessionTerm): object {
  const reference = Object.defineProperties(
    { parts: [term] },
    {
      toJSON: { value: () => term },
      [Symbol.toPrimitive]: {
        value() {
          const remedy = "write say`…` or text`…` for a template, and call.get(…) in code";
          throw new TypeError(`the variable ${dottedName(term)} has a value only during a call; ${remedy}`);
        },
      },
    },
  );
  return new Proxy(reference, {
    get: (target, key) =>
      typeof key === "symbol" || Object.hasOwn(target, key)
        ? Reflect.get(target, key)
        : referenceTo({ ...term, path: [...(term.path ?? []), key] }),
  });
}

/** Declares session data once, for code, prompts and rules: `variable<{ price: number }>("refill")`. */
export function variable<Value = string>(name: string): Variable<Value> {
  if (typeof name !== "string" || name === "") throw new TypeError("a variable needs a name");
  return referenceTo({ term: "session", name }) as Variable<Value>;
}

export function termOfVariable(given: Readable<unknown>): SessionTerm {
  const [term] = Array.isArray(given?.parts) ? given.parts : [];
  if (term?.term === "session") return term;
  throw new TypeError(`${JSON.stringify(given)} is not a variable; declare one with variable(name)`);
}

/** The name of the session data that a whole variable stands for. */
export function nameOfVariable(given: Readable<unknown>): string {
  const term = termOfVariable(given);
  if (!term.path) return term.name;
  throw new TypeError(`${dottedName(term)} is a field, and only the whole of ${term.name} can be set`);
}

/** The field that a path leads to, or nothing if the value lacks it. */
export const fieldAt = (value: Json | undefined, path: readonly string[] = []): Json | undefined =>
  path.reduce(
    (inner, key) =>
      typeof inner === "object" && inner !== null ? own(inner as Record<string, Json>, key) : undefined,
    value,
  );
