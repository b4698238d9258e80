// Reads the condition and update expressions that the store writes.
import type { AttributeValue } from "@aws-sdk/client-dynamodb";
import { invalid, unsupported } from "./refusals.ts";
import { compare, copyOf, type StoredItem, verifyValue } from "./values.ts";

export type Condition = (item: StoredItem | undefined) => boolean;

export type Action =
  { verb: "REMOVE"; name: string } | { verb: "SET" | "ADD" | "DELETE"; name: string; value: AttributeValue };

export interface Bindings {
  ExpressionAttributeNames?: Record<string, string>;
  ExpressionAttributeValues?: Record<string, AttributeValue>;
}

const MAX_EXPRESSION_BYTES = 4096;

const COMPARISONS = new Map<string, (order: number) => boolean>([
  ["=", (order) => order === 0],
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

/** Reads the expressions of one request, which between them must use all of its bindings. */
export class Expressions {
  readonly #names: Record<string, string>;
  readonly #values: Record<string, AttributeValue>;
  readonly #used = new Set<string>();
  #text = "";
  #tokens: string[] = [];
  #at = 0;
  /** Attributes that may be named without a binding. Other names may be among DynamoDB's reserved words. */
  #plainNames: readonly string[] = [];

  constructor({ ExpressionAttributeNames: names, ExpressionAttributeValues: values }: Bindings) {
    if ([names, values].some((map) => map && Object.keys(map).length === 0))
      throw invalid("a map of names or values is empty");
    this.#names = names ?? {};
    this.#values = values ?? {};
  }

  verifyAllUsed(): void {
    for (const binding of [...Object.keys(this.#names), ...Object.keys(this.#values)])
      if (!this.#used.has(binding)) throw invalid(`${binding} is bound but not used`);
  }

  condition(text: string | undefined): Condition {
    return text === undefined ? () => true : this.#read(text, () => this.#either());
  }

  keyCondition(text: string, hash: string, range: string): { partition: string; holds: Condition } {
    this.#plainNames = [hash, range];
    return this.#read(text, () => {
      if (this.#name() !== hash) throw this.#unknown();
      const partition = this.#after("=").#value().S;
      if (!partition) throw invalid(`${hash} must be a string that is not empty`);
      if (!this.#takes("AND")) return { partition, holds: () => true };
      return { partition, holds: this.#test(range) };
    });
  }

  update(text: string): Action[] {
    return this.#read(text, () => {
      const actions: Action[] = [];
      while (this.#at < this.#tokens.length) {
        const verb = this.#next();
        if (actions.some((action) => action.verb === verb)) throw invalid(`${verb} is used twice`);
        do actions.push(this.#action(verb));
        while (this.#takes(","));
      }
      if (new Set(actions.map(({ name }) => name)).size < actions.length)
        throw invalid(`an attribute is changed twice in "${text}"`);
      return actions;
    });
  }

  #action(verb: string): Action {
    const name = this.#name();
    if (verb === "REMOVE") return { verb, name };
    if (verb === "SET") return { verb, name, value: this.#after("=").#value() };
    if (verb !== "ADD" && verb !== "DELETE") throw this.#unknown();
    const value = this.#value();
    if (!value.SS && !(verb === "ADD" && value.N)) throw invalid(`${verb} cannot take a value of this type`);
    return { verb, name, value };
  }

  #either(): Condition {
    const first = this.#both();
    if (!this.#takes("OR")) return first;
    const rest = this.#either();
    return (item) => first(item) || rest(item);
  }

  #both(): Condition {
    const first = this.#takes("(") ? this.#closed(this.#either()) : this.#test();
    if (!this.#takes("AND")) return first;
    const rest = this.#both();
    return (item) => first(item) && rest(item);
  }

  /** @param only the one attribute that may be tested. */
  #test(only?: string): Condition {
    const exists = !only && this.#takes("attribute_exists");
    if (exists || (!only && this.#takes("attribute_not_exists"))) {
      const name = this.#closed(this.#after("(").#name());
      return (item) => (item?.[name] !== undefined) === exists;
    }
    if (this.#takes("begins_with")) {
      const name = this.#after("(").#name(only);
      const prefix = this.#closed(this.#after(",").#value()).S;
      if (!prefix) throw this.#unknown();
      return (item) => item?.[name]?.S?.startsWith(prefix) ?? false;
    }
    const name = this.#name(only);
    if (this.#takes("BETWEEN")) {
      const [from, to] = [this.#value(), this.#after("AND").#value()];
      if (!(compare(from, to) <= 0)) throw invalid("BETWEEN needs bounds of one type, the lower first");
      return (item) => compare(item?.[name], from) >= 0 && compare(item?.[name], to) <= 0;
    }
    const accepts = COMPARISONS.get(this.#next());
    if (!accepts) throw this.#unknown();
    const value = this.#value();
    return (item) => accepts(compare(item?.[name], value));
  }

  #read<Result>(text: string, parse: () => Result): Result {
    if (text === "" || text.length > MAX_EXPRESSION_BYTES)
      throw invalid("an expression is empty or over 4 KB");
    [this.#text, this.#tokens, this.#at] = [text, text.match(/[#:]?\w+|[<>=]+|\S/g) ?? [], 0];
    const result = parse();
    if (this.#at !== this.#tokens.length) throw this.#unknown();
    return result;
  }

  #name(only?: string): string {
    const token = this.#next();
    const name = this.#plainNames.includes(token) ? token : this.#bound("#", token, this.#names);
    if (only !== undefined && name !== only) throw invalid(`${name} is no part of the key`);
    return name;
  }

  #value(): AttributeValue {
    const value = copyOf(this.#bound(":", this.#next(), this.#values));
    verifyValue(value);
    return value;
  }

  #bound<Value>(sign: string, token: string, bindings: Record<string, Value>): Value {
    if (!token.startsWith(sign)) throw this.#unknown();
    const value = bindings[token];
    if (value === undefined) throw invalid(`${token} is used but not bound`);
    this.#used.add(token);
    return value;
  }

  #next(): string {
    return this.#tokens[this.#at++] ?? "";
  }

  #takes(token: string): boolean {
    const isNext = this.#tokens[this.#at] === token;
    if (isNext) this.#at++;
    return isNext;
  }

  #after(token: string): this {
    if (!this.#takes(token)) throw this.#unknown();
    return this;
  }

  #closed<Result>(result: Result): Result {
    this.#after(")");
    return result;
  }

  #unknown(): Error {
    return unsupported(`the expression "${this.#text}"`);
  }
}
