import type { Sandbox } from "./sandbox.ts";
import { semantic, type VxmlEvent } from "./signals.ts";
import { REACHABLE, RESTORE, SAVE } from "./variables.ts";

const IDENTIFIER = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const NAME = new RegExp(`^${IDENTIFIER.source}$`, "u");
const DECLARES = /\b(?:var|function|let|const|class)\b/;
const SCOPED_NAME = /^(application|document|dialog)\.([^.[]+)$/;

const KEYWORD =
  /^(?:break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)$/;

/** The scopes of a call, and each one's parent. Pages may replace `JSON`, so its parser is kept aside. */
const SCOPES = "const __scopes = [], __parents = [], __known = new Map(), __parse = JSON.parse;";

/**
 * Most of what a page does is to open scopes, and to set and read variables by name. This function does those in the
 * sandbox, so that nothing is compiled for them. A read gives no string if no scope has the variable.
 */
const BY_NAME = `function (json) {
  const { 0: verb, 1: index, 2: name, 3: value } = __parse(json);
  if (verb === "set") return void (__scopes[index][name] = value);
  if (verb === "reserve") {
    for (const one of name) __scopes[index][one] = __scopes[index][one];
    return;
  }
  if (verb === "open") {
    const scope = { __proto__: null };
    for (const alias of name) Object.defineProperty(scope, alias, { value: scope });
    __parents.push(index);
    return "" + (__scopes.push(scope) - 1);
  }
  for (let at = index; at !== null; at = __parents[at])
    if (name in __scopes[at]) return verb === "text" ? "" + __scopes[at][name] : typeof __scopes[at][name];
}`;

/** A value as ECMAScript source. */
export const literal = (value: unknown): string => JSON.stringify(value) ?? "undefined";

/** Gives the names that a script declares at its top level, by letting the engine hoist them unrun. */
const declarations = (script: string): string => `(function () {
  var __outside = {}, __probe;
  with (new Proxy({}, { has: (_, n) => n !== "eval" && n !== "__probe", get: (_, n) => typeof n === "string" ? __outside : undefined }))
    __probe = (function () { return function () { return eval(arguments[0]); };\n${script}\n})();
  var found = { variables: [], functions: [], lexical: [] };
  for (var name of ${literal([...new Set(script.match(IDENTIFIER))])}) {
    if (["eval", "arguments", "__probe"].includes(name)) continue;
    try { new Function("var " + name); } catch (reserved) { continue; }
    try {
      var value = __probe(name);
      if (value !== __outside) found[value === undefined ? "variables" : "functions"].push(name);
    } catch (uninitialised) { found.lexical.push(name); }
  }
  return JSON.stringify(found);
})()`;

type Declared = Record<"variables" | "functions" | "lexical", string[]>;

const MAX_KNOWN_SCRIPTS = 200;
/** Most pages repeat a few scripts, and what a script declares depends on its text alone. */
const knownScripts = new Map<string, Declared>();

function declaredIn(script: string, sandbox: Sandbox): Declared {
  const found = knownScripts.get(script) ?? JSON.parse(sandbox.run(declarations(script), script) ?? "");
  if (knownScripts.size >= MAX_KNOWN_SCRIPTS) knownScripts.clear();
  knownScripts.set(script, found);
  return found;
}

const undeclared = (name: string): VxmlEvent => semantic(`${name} is not declared`);

function variableName(name: string): string {
  if (NAME.test(name)) return name;
  throw semantic(`"${name}" is not a variable name`);
}

/** A VoiceXML variable scope: an object in the sandbox, reached through `with` inside its parents. */
export class Scope {
  readonly #sandbox: Sandbox;
  readonly #index: number;
  readonly #object: string;
  readonly #chain: string;

  private constructor(sandbox: Sandbox, parent: Scope | undefined, names: string[]) {
    this.#sandbox = sandbox;
    this.#index = Number(sandbox.call(BY_NAME, ["open", parent ? parent.#index : null, names], "scope"));
    this.#object = `__scopes[${this.#index}]`;
    this.#chain = `${parent ? parent.#chain : ""}with (${this.#object}) `;
  }

  static session(sandbox: Sandbox, variables: Record<string, unknown>): Scope {
    sandbox.run(SCOPES, "session");
    const scope = new Scope(sandbox, undefined, ["session"]);
    for (const [name, value] of Object.entries(variables)) scope.set(name, value);
    sandbox.run(`Object.freeze(${scope.#object})`, "session");
    return scope;
  }

  /** An inner scope that pages may call by these names. */
  child(...names: string[]): Scope {
    return new Scope(this.#sandbox, this, names);
  }

  #run(statements: string, source: string): string | undefined {
    return this.#sandbox.run(`(function () { ${this.#chain}{ ${statements}\n} })()`, source);
  }

  /** Nothing unless the expression is the name of a variable in one of the scopes. */
  #read(verb: "text" | "type", expression: string): string | undefined {
    if (!NAME.test(expression) || KEYWORD.test(expression)) return undefined;
    return this.#sandbox.call(BY_NAME, [verb, this.#index, expression], expression);
  }

  /** The value of an expression, copied out as JSON. */
  value(expression: string): unknown {
    const json = this.#run(`return JSON.stringify(${operand(expression)})`, expression);
    return json === undefined ? undefined : JSON.parse(json);
  }

  text(expression: string): string {
    return (
      this.#read("text", expression) ?? this.#run(`return "" + ${operand(expression)}`, expression) ?? ""
    );
  }

  /** Throws unless the variable was declared. */
  variableText(name: string): string {
    const text = this.#read("text", name);
    if (text !== undefined) return text;
    this.require(name);
    return this.text(name);
  }

  /** Whether a condition holds; an absent one does. */
  holds(condition: string | undefined): boolean {
    return condition === undefined || this.#run(`return ${operand(condition)} ? "y" : ""`, condition) === "y";
  }

  isDefined(name: string): boolean {
    const type = this.#read("type", name);
    return type === undefined ? this.holds(`${name} !== undefined`) : type !== "undefined";
  }

  declare(name: string, expression?: string): void {
    if (expression === undefined) this.set(name, undefined);
    else this.#run(`${this.#object}[${literal(variableName(name))}] = ${operand(expression)}`, expression);
  }

  set(name: string, value: unknown): void {
    // An array would carry `undefined` as null.
    const given = value === undefined ? [] : [value];
    this.#sandbox.call(BY_NAME, ["set", this.#index, variableName(name), ...given], name);
  }

  /** Throws unless the variable was declared. */
  require(name: string): void {
    const [, scope, variable] = SCOPED_NAME.exec(name) ?? [];
    if (scope && !this.holds(`${literal(variable)} in ${scope}`)) throw undeclared(name);
    if (!scope && this.#read("type", name) === undefined) this.#run(operand(name), name);
  }

  assign(name: string, expression: string): void {
    const [, scope, variable] = SCOPED_NAME.exec(name) ?? [];
    if (!scope) this.require(name);
    const guard = scope ? `if (!(${literal(variable)} in ${scope})) return "undeclared";` : "";
    const store = `(function () { "use strict"; ${name} = arguments[0]; })`;
    if (this.#run(`${guard} ${store}(${operand(expression)})`, `${name} = ${expression}`))
      throw undeclared(name);
  }

  /** Notes the objects that the scope's scripts have made, so that `saved` can name them without copying them. */
  noteObjects(): void {
    this.#sandbox.run(`__known.set(${this.#object}, (${REACHABLE})(${this.#object}))`, "application");
  }

  get #known(): string {
    return `__known.get(${this.#object}) ?? []`;
  }

  saved(): string {
    return this.#sandbox.run(`(${SAVE})(${this.#object}, ${this.#known})`, "application") as string;
  }

  /** The scope's scripts must have run again, and their objects been noted. */
  restore(saved: string): void {
    const evaluate = `function () { ${this.#chain}return eval(arguments[0]); }`;
    this.#sandbox.run(
      `(${RESTORE})(${this.#known}, JSON.parse(${literal(saved)}), ${evaluate})`,
      "application",
    );
  }

  /** Runs a script so that what it declares lands in this scope. */
  script(source: string): void {
    if (!DECLARES.test(source)) {
      this.#run(source, source);
      return;
    }
    const found = declaredIn(source, this.#sandbox);
    const object = this.#object;
    this.#sandbox.call(BY_NAME, ["reserve", this.#index, found.variables], source);
    const publish = (names: string[], from = ""): string =>
      names.map((name) => `${object}.${name} = ${from}${name};`).join("");
    const code = `${publish(found.functions, "__hoisted().")}\n${source}\n;${publish(found.lexical)}`;
    // `eval` hoists functions to outside the chain, so that a call finds whatever the scope holds by then.
    const hoisted = `function __hoisted() { return { ${found.functions.join(", ")} }; }`;
    this.#sandbox.run(`(function () { ${hoisted} ${this.#chain}eval(${literal(code)}); })()`, source);
  }
}

/** Pages often end an expression with a semicolon, which browsers accept. */
const operand = (expression: string): string => `(${expression.replace(/;\s*$/, "")}\n)`;
